export const FILE_CODES = {
  'file-access': 'A file cannot be read or written; the message gives the reason.',
  'unknown-format': 'The content is in none of the formats that this input takes.',
  'malformed-file': 'The content breaks the rules of its format; the path names the line.',
  'unsuited-rules': '`--rules` names rules that the format of the file does not have.',
  'file-limit': 'A file is past a limit on its size, nesting or counts; the message names it.',
  'invalid-option': 'An option has a value that it cannot take, or does not suit the others.',
  'missing-column': 'A sheet lacks a column that is needed; `--column` names it by hand.',
  'ambiguous-column': 'Two columns of a sheet could hold the same thing; `--column` chooses.',
  'ambiguous-value':
    'A cell can be read in two ways; the message names the option that settles it.',
  'no-coordinates': 'A sheet has addresses where latitudes and longitudes are needed.',
} as const;
