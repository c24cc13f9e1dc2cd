/** How a script's text is stored. Line ends are part of the text itself. */
export interface FileFormat {
  /** A name that iconv-lite knows: utf-8, utf-16le, windows-1252. */
  encoding: string;
  byteOrderMark: boolean;
}

export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** Something about a script's bytes or characters that trips a real shell. Text in backquotes is shown as code. */
export interface FileNote {
  id: string;
  message: string;
  line: number;
  /** Offsets of the first place in the text. */
  start: number;
  end: number;
  /** One step that mends every place: edits of the text (sorted, not overlapping), or another format to save in. */
  repair?: { title: string; edits: TextEdit[]; format?: FileFormat };
}

export interface DecodedScript {
  text: string;
  format: FileFormat;
}

export interface ScriptFile extends DecodedScript {
  path: string;
  /** Tells whether the file has changed on disk since. */
  stamp: string;
}
