/** This is a node of a scene, except that its rectangle is measured on the page. */
interface PageBox {
  name: string;
  rect: number[];
  color?: string;
  style: Record<string, string>;
  children: PageBox[];
  /** This is the index of the outermost svg element that fills it. */
  svg?: number;
}

interface PageMarkup {
  name: string;
  attributes: Record<string, string>;
  children: PageMarkup[];
}
