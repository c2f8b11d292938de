import type { Child } from "hono/jsx";
import type { Html } from "../layout.tsx";

interface FoldProps {
  id: string;
  title: string;
  /** What the fields hold, in a line. Left out, they need the buyer and are not folded. */
  gist: Child;
  children?: Child;
}

/** One part of the checkout's form. Folded fields are still sent with it. */
export function Fold({ id, title, gist, children }: FoldProps): Html {
  if (!gist) {
    return (
      <section class="stack" id={id}>
        <h2>{title}</h2>
        {children}
      </section>
    );
  }
  return (
    <details class="fold" id={id}>
      <summary id={`${id}.summary`}>
        <div class="grow">
          <h2>{title}</h2>
          <div class="gist">{gist}</div>
        </div>
        <span class="change">Change</span>
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}
