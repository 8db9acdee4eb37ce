// The shapes that src/report/page/*.rs serialise, and those of the review file.

/** A paragraph's index, and a start and end within its text. */
type TextRange = [number, number, number];
type Role = "subject" | "base" | "bound";
type Verb = "confirmed" | "corrected" | "written" | "dismissed";
type State = Verb | "stale" | "open";

/** A rule's keys, as a pack spells them. */
type Rule = Record<string, unknown>;
/** A rule under the name of its kind. */
type TaggedRule = Record<string, Rule>;

interface Subject {
  key: string;
  kind: string;
  id?: string;
  clause: string;
  quote: string;
  reads: string;
}

interface Decision {
  subject: Subject;
  state: Verb;
  by: string;
  at: string;
  note?: string;
  rules?: TaggedRule[];
}

interface Journal {
  decisions: Decision[];
  superseded: Decision[];
}

interface ReviewFile extends Journal {
  format: number;
  fund: string | null;
  document: object;
}

interface Citation {
  clause: string;
  place: string;
  quote: string;
  ranges: TextRange[];
  marks: { role: Role; words: string; ranges: TextRange[] }[];
}

interface Gauge {
  value: number;
  min: number | null;
  max: number | null;
}

interface Outcome {
  status: string;
  label: string;
  value: string;
  bounds: string;
  details: string[];
  gauge: Gauge | null;
}

interface Item {
  subject: Subject;
  /** Absent for a clause that gave no rule. */
  rule: Rule | null;
  /** The key of a decision on an earlier form of it. */
  stale: string | null;
  /** What a stored pack says was decided. */
  review: { state: State; by: string; date?: string; note?: string; was?: string } | null;
  facts: { label: string; value: string; role: Role | null }[];
  /** What follows a passive breach of a limit. */
  cure: string | null;
  assumed: string[];
  sources: Citation[];
  /** The rules that stood for it when the page was written. */
  results: { reads: string; outcome: Outcome | null }[];
}

interface Notice {
  severity: string;
  label: string;
  message: string;
  sources: Citation[];
}

/** What has a card, and can be chosen. */
type Entry = Item | Notice;

interface Figure {
  kind: string;
  /** A figure is marked in the text; a listed item is not. */
  inline: boolean;
  words: string;
  clause: string;
  ranges: TextRange[];
  fate: "rule" | "manual" | "unparsed" | "other";
  label: string;
  item: number | null;
}

interface Paragraph {
  key: string;
  clause: string;
  marker: string;
  text: string;
  depth: number;
  style: "heading" | "cover" | "contents" | "";
  /** The page of a PDF, on the first paragraph that starts on it. */
  page: number | null;
}

interface Choice {
  name: string;
  label: string;
  group?: string;
  /** What follows the name: a rating, period, name, selector, percent or date. */
  argument?: string;
  /** The kinds of bound that a function or figure takes. */
  bounds?: string[];
  needs_grouping?: boolean;
}

interface PageData {
  review: ReviewFile;
  review_name: string;
  /** Tells this document's draft from others in the browser's storage. */
  identity: string;
  /** The pack already shows a review, which cannot be carried on from here. */
  locked: boolean;
  judged: boolean;
  paragraphs: Paragraph[];
  headings: { paragraph: number; depth: number; label: string }[];
  items: Item[];
  notices: Notice[];
  figures: Figure[];
  vocabulary: Record<string, Choice[]>;
}

/** One name of the measure language, with what follows it. */
interface Atom {
  negated: boolean;
  name: string;
  comparison: string;
  argument: string;
}

interface Junction {
  negated: boolean;
  join: "and" | "or";
  parts: Logic[];
}

type Logic = Atom | Junction;

/** A part of a form. `read` throws a FormError where the entry is not valid. */
interface Control<T> {
  node: HTMLElement;
  read(): T;
}

/** How one key of a rule is edited and put into words. */
interface Field {
  key: string;
  label: string;
  control(value: any): Control<unknown>;
  describe(value: any): string;
  required?: boolean;
}
