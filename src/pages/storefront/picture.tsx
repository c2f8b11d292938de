import type { Html } from "../layout.tsx";

const TINTS = ["success", "info", "warning", "error"];

/** A product's picture, or its initial if it has none or it fails to load. The title stands beside it, so `alt` is empty by default. */
export function Picture({
  url,
  title,
  alt = "",
}: {
  url: string | undefined;
  title: string;
  alt?: string | undefined;
}): Html {
  const initial = /[\p{L}\p{N}]/u.exec(title)?.[0].toUpperCase() ?? "";
  const look = `picture ${TINTS[(initial.codePointAt(0) ?? 0) % TINTS.length]}`;
  if (url) return <img class={look} src={url} alt={alt} loading="lazy" data-initial={initial} />;
  return (
    <span class={look} aria-hidden="true">
      {initial}
    </span>
  );
}
