// An animation: one SVG for each frame, a slider and a play button.
{
  const stage = /** @type {HTMLElement} */ (document.getElementById("stage"));
  const [play, slider, time] = /** @type {HTMLInputElement[]} */ (
    ["play", "slider", "time"].map((id) => document.getElementById(id))
  );
  const later = [...stage.querySelectorAll("template")].map((template) => template.content);
  const frames = [stage, ...later].map((parent) => /** @type {SVGElement} */ (parent.querySelector("svg")));
  let timer = 0;

  const show = () => {
    stage.replaceChildren(frames[slider.valueAsNumber]);
    time.value = `t = ${(slider.valueAsNumber / frames.length).toFixed(3)}`;
  };

  /** @param {boolean} playing */
  const run = (playing) => {
    cancelAnimationFrame(timer);
    play.textContent = playing ? "Pause" : "Play";
    const first = slider.valueAsNumber,
      start = performance.now();
    const step = () => {
      const frame =
        (first + Math.floor(((performance.now() - start) / 1000) * Number(slider.dataset.fps))) %
        frames.length;
      if (frame !== slider.valueAsNumber) {
        slider.valueAsNumber = frame;
        show();
      }
      timer = requestAnimationFrame(step);
    };
    timer = playing ? requestAnimationFrame(step) : 0;
  };

  play.addEventListener("click", () => run(timer === 0));
  slider.addEventListener("input", () => {
    run(false);
    show();
  });
  /** @type {HTMLElement} */ (document.getElementById("controls")).hidden = false;
  show();
}
