"use strict";

// Without this script the page shows every frame, one under the other, as it does in print.
const frames = [...document.querySelectorAll(".frame")];
const [slider, back, next] = ["slider", "back", "next"].map((id) => document.getElementById(id));
const widened = new WeakSet();
let current = 0;

function show(number) {
  current = Math.max(0, Math.min(frames.length - 1, number));
  frames.forEach((frame, k) => frame.classList.toggle("current", k === current));
  slider.value = current;
  slider.setAttribute("aria-valuetext", frames[current].querySelector("h2").textContent);
  back.setAttribute("aria-disabled", current === 0);
  next.setAttribute("aria-disabled", current === frames.length - 1);
  widen(frames[current]);
  light(null);
}

// Thin lines are hard to point at, so each gets a wide invisible twin beneath the drawing.
function widen(frame) {
  if (widened.has(frame)) return;
  widened.add(frame);
  for (const line of frame.querySelectorAll("svg :is(.edge, .vertex)[data-cycle]")) {
    const twin = line.cloneNode();
    twin.setAttribute("class", "reach");
    twin.dataset.reaches = line.dataset.cycle;
    for (const name of ["data-cycle", "stroke-dasharray"]) twin.removeAttribute(name);
    line.ownerSVGElement.querySelector("[data-cycle]").before(twin);
  }
}

function light(target) {
  const frame = frames[current];
  const part = target?.closest?.(".current :is([data-cycle], [data-reaches])");
  const cycle = part?.dataset.cycle ?? part?.dataset.reaches;
  frame.classList.toggle("lighting", cycle !== undefined);
  for (const other of frame.querySelectorAll("[data-cycle]")) {
    other.classList.toggle("lit", other.dataset.cycle === cycle);
  }
}

back.addEventListener("click", () => show(current - 1));
next.addEventListener("click", () => show(current + 1));
slider.addEventListener("input", () => show(Number(slider.value)));
document.addEventListener("keydown", (event) => {
  const number = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: frames.length }[event.key];
  if (number === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(number);
});
for (const kind of ["pointerover", "focusin"]) document.addEventListener(kind, (event) => light(event.target));
document.addEventListener("focusout", () => light(null));
window.addEventListener("beforeprint", () => light(null));

document.body.classList.add("stepping");
document.querySelector("nav").hidden = false;
show(0);
