import { fetchPage, fieldsOf, onRateChange, show, whileBusy } from "./basket/in-place.ts";

onRateChange((form) => whileBusy(async () => show(await fetchPage(fieldsOf(form)))));
