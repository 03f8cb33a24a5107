// The slider of a report that has diagrams in place of a map. `levels` has each position's caption and cursor.

const slider = document.getElementById("level");
const { levels, first } = JSON.parse(document.getElementById("data").textContent);
slider.hidden = false;
slider.value = first;
slider.oninput = () => {
  const [caption, cursor] = levels[slider.value];
  for (const part of document.querySelectorAll("[data-level]")) part.hidden = part.dataset.level !== slider.value;
  document.getElementById("caption").textContent = caption;
  document.getElementById("cursor").setAttribute("transform", `translate(${cursor})`);
  slider.setAttribute("aria-valuetext", caption);
};
