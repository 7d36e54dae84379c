export const FILE_CODES = {
  'file-access': 'A file cannot be read or written; the message gives the reason.',
  'unknown-format': 'The content is in none of the formats that this input takes.',
  'malformed-file': 'The content breaks the rules of its format; the path names the line.',
  'unsuited-rules': '`--rules` names rules that the format of the file does not have.',
  'file-limit': 'A file is past a limit on its size, nesting or counts; the message names it.',
  'invalid-option': 'An option has a value that it cannot take, or does not suit the others.',
} as const;
