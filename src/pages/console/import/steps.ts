/** The merchant's operations that the import page's script may call. */
export const IMPORT_STEPS = [
  "startImport",
  "addToImport",
  "addCountsToImport",
  "previewImport",
  "commitImport",
  "getImport",
  "deleteImport",
  "syncIndex",
] as const;
