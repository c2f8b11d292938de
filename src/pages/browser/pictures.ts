import { coverDeadPictures } from "./basket/pictures.ts";

coverDeadPictures();
