// The JSON that PageRoutes sends to the page. What is null there is left out.
interface Place {
  path: string;
  /** The path, fit to show. */
  name: string;
  line?: number;
}

interface ListedFile extends Place {
  group: 'changed' | 'caller' | 'generated';
  added: number;
  removed: number;
  marks: { label: string; is_risky: boolean }[];
}

interface Change {
  purpose: 'verify' | 'explain' | 'read';
  command: string;
  title: string;
  size: string;
  subjects: string[];
  only_file?: ListedFile;
  first_place?: Place;
}

interface Line {
  kind: 'unchanged' | 'added' | 'removed' | 'reindented';
  old: number;
  new: number;
  pieces: [text: string, classes: string][];
  old_text?: string;
  replaces?: number;
}

interface FileView {
  path: string;
  status?: 'added' | 'modified' | 'deleted' | 'renamed';
  notes: string[];
  lines: Line[];
  folds: { start: number; count: number; heading: string }[];
}

interface Examiner {
  name: string;
  is_model: boolean;
  can_go_offline: boolean;
}

interface Offer {
  lines: string[];
  choices: string[];
  needing_model: string[];
}

interface Question {
  id: string;
  area: 'intent' | 'integration' | 'tradeoffs';
  text: string;
  draft: string;
  place?: Place;
}

interface Remark {
  text: string;
  place?: Place;
}

interface Reply {
  question: string;
  text: string;
  places: Place[];
}

interface Step {
  digest: string;
  outcome?: 'passed' | 'follow-up' | 'not-yet';
  message: string;
  questions: Question[];
  review: Place[];
  debrief: Remark[];
  replies: Reply[];
  notes: string[];
  /** After a pass, the files that the debrief is about. */
  views: FileView[];
}

interface Stop {
  kind: 'heart' | 'edit' | 'callers' | 'tests' | 'folded';
  title: string;
  text: string;
  places: Place[];
}

interface Tour {
  stops: Stop[];
  notes: string[];
}

/** The replies to GET, by path. */
interface Readings {
  change: Change;
  files: ListedFile[];
  view: FileView;
  colours: FileView;
  outline: Tour;
  talk: { replies: Reply[] } & ({ offer: Offer; examiner?: never } | { offer?: never; examiner: Examiner });
}

/** The replies to POST, by path. */
interface Actions {
  examiner: Examiner;
  offline: Examiner;
  tour: Tour;
  ask: Step;
  step: Step;
  retry: Step;
  answers: Step;
  'give-up': Step;
  drafts: unknown;
  close: unknown;
}
