// The JSON that PageConversation sends to the page.
interface Place {
  path: string;
  line?: number | null;
  name?: string;
}

interface ChangedFile {
  path: string;
  name: string;
  status: 'added' | 'modified' | 'deleted' | 'renamed';
  added: number;
  removed: number;
  marks: { label: string; is_risky: boolean }[];
}

interface Change {
  title: string;
  size: string;
  examiner: string;
  files: ChangedFile[];
}

interface Line {
  sign: '+' | '-' | ' ';
  text: string;
  old: number;
  new: number;
}

interface Hunk {
  heading: string;
  lines: Line[];
}

interface Diff {
  hunks: Hunk[];
  withheld?: string | null;
  is_cut?: boolean;
  has_more?: boolean;
}

interface Question {
  id: string;
  area: 'intent' | 'integration' | 'tradeoffs';
  text: string;
  path: string | null;
  line: number | null;
}

interface Step {
  digest: string;
  outcome: 'passed' | 'follow-up' | 'not-yet' | null;
  questions: Question[];
  message: string;
  notes: string[];
}

type Turn = 'step' | 'retry' | 'drafts' | 'answers';

interface TurnReply {
  step: Step;
  drafts: Partial<Record<string, string>>;
  places: Place[];
}

type ReplyTo<Path> = Path extends 'change' ? Change : Path extends Turn ? TurnReply : Path extends `${'diff' | 'source'}?${string}` ? Diff : unknown;
