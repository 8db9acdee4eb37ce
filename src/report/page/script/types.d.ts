// The shapes that src/report/page/*.rs serialise, and those of the review file.

/** A paragraph's index, and a start and end within its text. */
type TextRange = [number, number, number];
type Role = "subject" | "base" | "bound" | "unknown";
type Verb = "confirmed" | "corrected" | "written" | "accepted" | "dismissed";
type State = Verb | "stale" | "amended" | "open";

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
  /** Why the rules have a figure that the text does not. */
  reason?: string;
  rules?: TaggedRule[];
  /** The fund's name, type and build-up period, where those were corrected. */
  fund?: Rule;
  /** The second reviewer. */
  checked?: { by: string; at: string };
  /** Where it was first made, if it came by precedent. */
  precedent?: { wording: string; fund: string; file: string; clause: string };
}

interface Journal {
  decisions: Decision[];
  superseded: Decision[];
}

interface ReviewFile extends Journal {
  format: number;
  fund: string | null;
  document: { file: string; sha256: string };
}

/** What a workspace's files hold on one document. */
interface Ledger {
  sha256: string;
  review: Journal;
  /** When the precedent on each wording was set, where there is one. */
  precedents: Record<string, string>;
}

/** A rule that the grammar read in a reviewer's words. */
interface Reading {
  kind: string;
  rule: Rule;
  reads: string;
}

interface Restatement {
  rules: Reading[];
  /** Why the words cannot be used; empty where they can. */
  problem: string;
  unknown: string[];
}

interface Citation {
  /** The file, where the fund has several. */
  document?: string | null;
  /** The clause that this place changes, and the place's own words. The quote is then that clause's new text. */
  applied?: { to: string; ranges: TextRange[]; words: string } | null;
  clause: string;
  place: string;
  quote: string;
  /** The quote was read from a picture. */
  scanned?: boolean;
  /** The key of that picture among the page's `strips`. */
  strip?: string | null;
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

interface Proposal extends Reading {
  id: string;
  /** The rule that it would change; absent for a new one. */
  changes: Rule | null;
  known_figures: string[];
  sources: Citation[];
}

/** A mark on a rule: an unparsed clause could change it. */
interface Doubt {
  unparsed: string;
  part: string;
  message: string;
}

interface Item {
  subject: Subject;
  /** Absent for a clause that gave no rule. */
  rule: Rule | null;
  /** The key of a decision on an earlier form of it. */
  stale: string | null;
  /** What a stored pack says was decided. */
  review: {
    state: State;
    by: string;
    date?: string;
    note?: string;
    was?: string;
    checked_by?: string;
    precedent?: string;
  } | null;
  /** The key that it shares with the same clause in other funds. */
  wording: string;
  /** Its decision was set aside, since another contradicts it. */
  contradicted: boolean;
  /** Why an unparsed clause gave no rule. */
  problem: string;
  unknown: string[];
  /** The name by which rules point to an unparsed clause. */
  doubt_id: string | null;
  doubts: Doubt[];
  proposals: Proposal[];
  /** The figures that need no reason in a rule which stands for it. */
  known_figures: string[];
  /** The precedent whose words are nearly its own. */
  near: { precedent: Decision; words: ["same" | "removed" | "added", string][] } | null;
  facts: { label: string; value: string; role: Role | null }[];
  /** What follows a passive breach of a limit. */
  cure: string | null;
  assumed: string[];
  /** The days on which supplements changed it. */
  history: string[];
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
  figures: string[];
  depth: number;
  style: "heading" | "cover" | "contents" | "";
  /** The page of a PDF, on the first paragraph that starts on it. */
  page: number | null;
}

/** A change that a supplement has made, where the old words stand. */
interface Rewrite {
  /** The paragraph under which it is noted. */
  paragraph: number;
  old: TextRange[];
  words: string;
  from: string | null;
  by: string;
  /** The amendment's own words. */
  ranges: TextRange[];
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
  second_reviewer: boolean;
  /** Absent on a page that no workspace serves. `funds` counts those that have each wording. */
  hosting: {
    file: string;
    sha256: string;
    waiting: string[];
    funds: Record<string, number>;
    precedents: Record<string, string>;
  } | null;
  figure_pattern: string;
  keys_of_words: string[];
  /** The fund's name, type and build-up period. */
  fund: Item;
  /** The main one first, each with the index of its first paragraph and that after its last. */
  documents: { file: string; kind: string; paragraphs: [number, number] }[];
  rewrites: Rewrite[];
  paragraphs: Paragraph[];
  headings: { paragraph: number; depth: number; label: string }[];
  items: Item[];
  notices: Notice[];
  figures: Figure[];
  strips: Record<string, string>;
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
