// The shapes that src/workspace/*.rs serialise. Those shared with the review page are in its own types.d.ts.

/** One of the workspace's views. */
interface View {
  node: HTMLElement;
  /** Fetches what it shows again. */
  refresh(totals: Totals): Promise<void>;
  /** Takes the files that are dropped on the page, where they are not documents. */
  take?(files: File[]): void;
}

interface Totals {
  folder: string;
  second_reviewer: boolean;
  documents: number;
  building: number;
  signed_off: number;
  items: number;
  undecided: number;
  wordings: number;
  decisions: number;
  /** Changes whenever a fund has been brought up to date. */
  revision: number;
}

interface Listing<T> {
  total: number;
  rows: T[];
}

interface FundRow {
  file: string;
  need: string;
  label: string;
  messages: string[];
  /** The funds that the document could be added to. */
  homes: [file: string, name: string][];
  /** This and the rest are absent until the document is built, and for a supplement. */
  name?: string;
  document?: string;
  kind?: string;
  manager?: string;
  limits?: number;
  unparsed?: number;
  unquoted?: number;
  progress?: { reviewed: number; unreviewed: number; stale: number; unchecked?: number; by_precedent?: number };
}

/** The items of the same words and meaning, across the funds. */
interface Wording {
  wording: string;
  kind: string;
  is_rule: boolean;
  is_scanned: boolean;
  reads: string;
  remarks: string[];
  unknown: string[];
  proposals: string[];
  /** The rules that the precedent puts in its place. */
  rewritten: string[];
  sources: [clause: string, quote: string][];
  funds: number;
  undecided: number;
  disputed: number;
  members: { file: string; name: string; key: string; state: string | null }[];
  precedent: Decision | null;
}

interface MatrixColumn {
  title: string;
  values: [value: string, funds: number][];
  absent: number;
  usual: string | null;
}

interface MatrixRow {
  file: string;
  name: string;
  unparsed: number;
  cells: ({ value: string; is_outlier: boolean; caution: string } | null)[];
}

interface Matrix extends Listing<MatrixRow> {
  total_columns: number;
  columns: MatrixColumn[];
}

interface UnknownWords {
  words: string;
  funds: number;
  clauses: number;
  example: string;
  places: [file: string, name: string, key: string][];
}

interface ChangeRow {
  section: string;
  change: string;
  label: string;
  contrasts: string[];
  old: [reads: string, clause: string, quote: string] | null;
  new: ChangeRow["old"];
}

/** What a new version of a document changes. */
interface Comparison {
  sha256: string;
  changes: ChangeRow[];
  progress: { reviewed: number; unreviewed: number; stale: number; lapsed: number };
  warnings: string[];
}

interface Paper {
  file: string;
  kind: string;
}

/** The changes that take effect on one day; with no day, those that always hold. */
interface Period {
  from: string | null;
  changes: ChangeRow[];
}

/** A sentence of a supplement that is left to a person. */
interface OpenAmendment {
  from: string | null;
  place: string;
  quote: string;
  why: string;
  proposed: string[];
}

interface Timeline {
  periods: Period[];
  open: OpenAmendment[];
}

/** A fund's documents, and those of the workspace that could be added to it. */
interface Papers {
  sha256: string;
  documents: Paper[];
  candidates: Paper[];
  timeline: Timeline;
}

/** What adding some documents to a fund would change. */
interface Preview {
  sha256: string;
  documents: Paper[];
  timeline: Timeline;
  progress: Comparison["progress"];
  warnings: string[];
}

/** A day's tables, and what the user has answered. */
interface Day {
  file: string;
  holdings?: string;
  securities?: string;
  trades?: string;
  facts: Record<string, string>;
  no_others: boolean;
}

interface Question {
  name: string;
  label: string;
  form: string;
  is_missing: boolean;
}

interface VerdictRow {
  clause: string;
  reads: string;
  quote: string;
  doubts: string[];
  outcome: Outcome;
  holdings: string[][];
  more_holdings: number;
}

interface Judged {
  outcome: "judged";
  date: string;
  nav: string;
  total_assets: string;
  cautions: string[];
  facts: Question[];
  needs_trades: boolean;
  needs_others: boolean;
  results: VerdictRow[];
}

type Answer = (Judged | { outcome: "needs_date" } | { outcome: "needs_account"; code: string; name: string }) & {
  accounts: Record<string, string>;
  classes: [name: string, label: string][];
};
