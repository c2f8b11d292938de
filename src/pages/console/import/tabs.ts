import type { Heading } from "../frame.tsx";

export const FILE = "/console/import";
export const FEED = `${FILE}/feed`;
export const SHOP = `${FILE}/shop`;
export const PUBLISHED = `${FILE}/published`;

export const IMPORT: Heading = {
  section: "Import",
  tabs: { File: FILE, Feed: FEED, Shop: SHOP, "Google and OpenAI": PUBLISHED },
};
