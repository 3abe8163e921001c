// The probe's files are joined into one script, so they share their top-level names.

type Style = Record<string, string>;
type Answer = Record<string, unknown>;
/** A probe builds its elements at once and reads them later, so that style is worked out once for a batch. */
type Reader = () => Answer;

/** The sources that --script names. */
declare const SCRIPTS: string[];

interface Frame {
  offset: number;
  value?: string;
  composite?: CompositeOperation;
}

interface Motion {
  keyframes?: Frame[];
  interrupt?: { to: string; progress: number | string };
  property?: string;
  from?: string;
  to?: string;
  progress: number | string;
  underlying?: string;
  fromComposite?: CompositeOperation;
  toComposite?: CompositeOperation;
  iteration?: number | string;
  via?: string;
}

interface Hold {
  easing: string;
  /** As a share of the duration. */
  time: number;
  /** It gives the progress as exactly as single precision can. */
  isExact: boolean;
}

interface AnimationAbilities {
  animates: boolean;
  easesLinearly: boolean;
  add: boolean;
  accumulate: boolean;
  hasNeutralKeyframes: boolean;
  accumulatesIterations: boolean;
}

interface Shape {
  rect?: number[];
  path?: string;
  element?: string;
  strokeWidth?: number;
  viewBox?: number[];
  attributes?: Style;
}

interface SvgMotion {
  type: string;
  from?: string;
  to?: string;
  by?: string;
  additive?: string;
  accumulate?: string;
  iteration?: number | string;
  progress: number | string;
}

interface Query extends Motion {
  op: string;
  value: string;
  box?: number[];
  fontSize?: number;
  rootFontSize?: number;
  viewport?: number[];
  style?: Style;
  svg?: Shape | boolean;
  element?: string;
  read?: string;
  animate?: SvgMotion;
  animation?: Motion;
  calls?: [string, ...(string | number)[]][];
}

interface Stage {
  document: Document;
  window: Window & typeof globalThis;
  frame: HTMLIFrameElement;
  /** Run after the first style change has been seen, and before anything is read. */
  afterFirstStyle: (() => void)[];
  afterSecondStyle: (() => void)[];
}

interface Window {
  plumbline(name: string, argument: string): Promise<string>;
}

interface Tile {
  markup: string;
  x: number;
  y: number;
  points?: number[][] | null;
  needs?: [string, string][];
  /** Only a scene that needs a page of its own has these two. */
  viewport?: string[];
  size?: number[];
}

// From testharness.js, for exported tests.
declare function promise_test(test: () => Promise<void>, name: string): void;
declare function assert_true(value: boolean, message: string): void;
declare function assert_implements_optional(value: boolean, message: string): void;
