// Shows the result of a lesson's check. It holds what the pupil's program printed, so all of it is set as text.

/**
 * @param {string} tag
 * @param {string} text
 */
export function textElement(tag, text) {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

/**
 * @param {HTMLElement} box
 * @param {import("./checker.js").Feedback} feedback
 */
export function showFeedback(box, { verdict, summary, mistake, typed, expected, got }) {
  box.dataset.verdict = verdict;
  box.replaceChildren(textElement("strong", summary));
  if (mistake) box.append(textElement("pre", mistake));
  if (typed) box.append(textElement("p", `The test typed: ${typed.join(", then ")}`));

  // A program that stops at a mistake before it shows anything has no run to compare.
  if (!expected || (mistake && !got)) return;
  box.append(
    textElement("p", "Your program showed:"),
    textElement("pre", got || "(nothing)"),
    textElement("p", "Expected (your wording may differ):"),
    textElement("pre", expected),
  );
}
