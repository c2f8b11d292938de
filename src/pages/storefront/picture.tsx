import type { Html } from "../layout.tsx";

const TINTS = ["success", "info", "warning", "error"];

/** A product's picture, or with none its initial. The title always stands beside it, so `alt` is empty by default. */
export function Picture({
  url,
  title,
  alt = "",
}: {
  url: string | undefined;
  title: string;
  alt?: string | undefined;
}): Html {
  if (url) return <img class="picture" src={url} alt={alt} loading="lazy" />;
  const initial = /[\p{L}\p{N}]/u.exec(title)?.[0].toUpperCase() ?? "";
  return (
    <span class={`picture ${TINTS[(initial.codePointAt(0) ?? 0) % TINTS.length]}`} aria-hidden="true">
      {initial}
    </span>
  );
}
