// A curve's slider: it shows the words and tables of one plan, and moves the ring on the chart.

/**
 * Each of the `plans` has a caption and a cursor. The slider's values are the cursors' own, so its thumb
 * stands under the ring. `onMove` is given the number of the plan now shown.
 */
function followSlider({ plans, first }, onMove) {
  const slider = document.getElementById("level");
  if (!slider) return;
  const stops = plans.map(({ cursor }) => cursor[0]);
  let [shown, isHeld] = [first, false];

  function show(index) {
    const { caption, cursor } = plans[index];
    slider.value = stops[index];
    if (index === shown) return;
    shown = index;
    for (const part of document.querySelectorAll("[data-level]")) part.hidden = Number(part.dataset.level) !== index;
    document.getElementById("caption").textContent = caption;
    document.getElementById("cursor").setAttribute("transform", `translate(${cursor})`);
    slider.setAttribute("aria-valuetext", caption);
    onMove?.(index);
    try {
      history.replaceState({ index }, "");
    } catch {
      // A frame, or a browser that limits how often, may refuse. Back then opens on the first plan.
    }
  }

  for (const event of ["pointerdown", "pointerup", "pointercancel", "keydown"]) {
    slider.addEventListener(event, () => (isHeld = event === "pointerdown"));
  }
  slider.oninput = () => {
    const gaps = stops.map((stop) => Math.abs(stop - slider.valueAsNumber));
    const nearest = gaps.indexOf(Math.min(...gaps));
    // A key moves the thumb by a hundredth, which may be short of the next stop or beyond it.
    const moved = slider.valueAsNumber - stops[shown];
    const isStep = !isHeld && gaps[shown] > 1e-6 && gaps[shown] < (slider.max - slider.min) / 99;
    show(isStep ? Math.max(0, Math.min(stops.length - 1, shown + Math.sign(moved))) : nearest);
  };
  slider.hidden = false;
  // After Back, the page opens where the reader left it.
  show(history.state?.index in plans ? history.state.index : first);
}
