function cover(image: unknown): void {
  if (!(image instanceof HTMLImageElement) || image.dataset.initial === undefined) return;
  const { className, dataset } = image;
  const standIn = { className, textContent: dataset.initial, ariaHidden: "true" };
  image.replaceWith(Object.assign(document.createElement("span"), standIn));
}

/** The stylesheet covers a dead picture with its ::after. This does it for browsers that give an image none. */
export function coverDeadPictures(): void {
  document.addEventListener("error", ({ target }) => cover(target), true);
  // A picture that failed before this ran fails again, and is heard this time.
  for (const image of document.images)
    if (image.complete && image.naturalWidth === 0) image.setAttribute("src", image.src);
}
