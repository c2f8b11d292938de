import { Settings } from "../../../../contracts/merchant/settings.ts";
import type { ConsoleContext, Heading } from "../frame.tsx";
import { type Editor, edit, storeOf } from "./editor.tsx";

type Content = Pick<Editor<Settings>, "groups" | "settle" | "before" | "after">;

/** A page that edits some of the settings, and leaves all the others as they are. */
export async function editSettings(
  c: ConsoleContext,
  heading: Heading,
  contentOf: (settings: Settings) => Content,
): Promise<Response> {
  const store = await storeOf(c);
  const { settings, merchant } = store;
  return edit(c, {
    heading: { ...heading, form: true },
    store,
    record: settings,
    schema: Settings,
    ...contentOf(settings),
    save: async (after) => {
      await merchant.editSettings({ before: settings, after });
      return `${c.req.path}?done=save`;
    },
  });
}
