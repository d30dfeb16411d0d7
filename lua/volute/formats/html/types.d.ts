// What lua/volute/figure/explore writes. Lengths on the page are in pt, with y downwards.

type Point = number[];

/** On each segment, every function of the basis is a cubic with given values at 0, 1/3, 2/3 and 1. */
interface BasisTable {
  size: number;
  breaks: number[];
  ends: number[];
  firsts: number[];
  row_of: number[];
  rows: number[][];
}

interface ShapeData {
  kind: string;
  dimension: number;
  points: number[];
  weights?: number[];
  tables: BasisTable[];
}

/** A point that stays, a control point, or the point of a shape at some parameters. */
type Anchor = Point | { shape: number; index: number } | { shape: number; at: number[] };

interface Pen {
  color: string;
  width: number;
  dash?: number[];
}

interface Painted {
  pen?: Pen;
  fill?: string;
  hidden?: "dashed";
}

interface CurveElement extends Painted {
  kind: "curve";
  shape: number;
  from: number;
  to: number;
  closed?: boolean;
  /** The height that its fill reaches to. */
  level?: number;
}

interface LineElement extends Painted {
  kind: "line";
  anchors: Anchor[];
}

/** An arrowhead, from its tail to its tip. */
interface HeadElement {
  kind: "head";
  anchors: Anchor[];
  length: number;
  pen: Pen;
}

interface MarkersElement {
  kind: "markers";
  anchors: Anchor[];
  symbol: Painted & { path: string; reach: number };
}

/** A surface, or a side of a volume: where the parameter `axis` has the value `at`. */
interface Face {
  axis: number;
  at: number;
  /** Each vertex's place in the colour map. */
  fractions?: (number | null)[];
}

interface SurfaceElement extends Painted {
  kind: "surface";
  shape: number;
  parameters: number[][];
  faces: Face[];
  /** A colour map, a palette for the patches, or one colour. */
  colors: string[];
  opacity: number;
  shading?: boolean;
  isolines?: { pen: Pen; counts: number[] };
  rings?: { count: number; color: string };
}

type DrawnElement = CurveElement | LineElement | HeadElement | MarkersElement | SurfaceElement;

/** What one primitive draws. Unless it follows its owner, it is left out once that has changed. */
interface Part {
  owner?: number;
  follows: boolean;
  elements: DrawnElement[];
}

interface PlaneData {
  center: number[];
  scale: number[];
  sign: number[];
  log: boolean[];
}

/** As vl_camera in src/scene/camera.h, with the `up` that the script gave as `zenith`. */
interface SpaceData {
  center: Point;
  unit: Point;
  right: Point;
  up: Point;
  back: Point;
  nearness: number;
  scale: number;
  zenith: Point;
  perspective: number | false;
  extent: number[];
  clip?: (number | null)[][];
  walls?: { corners: Point[]; color: string };
}

interface FigureData {
  box: number[];
  origin: number[];
  plane?: PlaneData;
  space?: SpaceData;
  handles: { shape: number; indices: number[] }[];
  parts: Part[];
  labels: Anchor[];
}

interface PageData {
  figures: FigureData[];
  shapes: ShapeData[];
}

/** A figure while it is shown, in the plane or in space. */
interface View {
  /** The place of a point on the page, and how near it is to the viewer. */
  place(point: Point): Point;
  /** The point that `point` becomes when it is dragged by a step on the page. */
  dragged(point: Point, dx: number, dy: number): Point;
  /** False if the figure has to stay as it was printed. */
  wake(): boolean;
  draw(): void;
  reset(): void;
  turn?(dx: number, dy: number): void;
  zoom?(factor: number): void;
  /** Lines of Lua that give this view. */
  lua?(): string[];
}
