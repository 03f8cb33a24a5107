// A curve's slider: it shows the words and tables of one plan, and moves the ring on the chart.

/** Each of the `plans` has a caption and a cursor. `onMove` is given the number of the one now shown. */
function followSlider({ plans, first }, onMove) {
  const slider = document.getElementById("level");
  if (!slider) return;
  slider.hidden = false;
  slider.value = first;
  slider.oninput = () => {
    const { caption, cursor } = plans[slider.value];
    for (const part of document.querySelectorAll("[data-level]")) part.hidden = part.dataset.level !== slider.value;
    document.getElementById("caption").textContent = caption;
    document.getElementById("cursor").setAttribute("transform", `translate(${cursor})`);
    slider.setAttribute("aria-valuetext", caption);
    onMove?.(Number(slider.value));
  };
}
