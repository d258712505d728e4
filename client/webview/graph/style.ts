// A canvas cannot use CSS variables, so the theme's values are read out for it.
import type { NodeSingular, StylesheetJson } from 'cytoscape';

const NODE_FONT_SIZE = 13;
const EDGE_FONT_SIZE = 11;
const ruler = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;

export function themeValue(name: string): string {
  return getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();
}

function fontFamily(): string {
  return themeValue('code-font').replaceAll(/['"]/g, '');
}

function widthOf(text: string, size: number): number {
  ruler.font = `${size}px ${fontFamily()}`;
  return ruler.measureText(text).width;
}

export function edgeLabelWidth(label: string): number {
  return widthOf(label, EDGE_FONT_SIZE);
}

export function themedStyle(): StylesheetJson {
  const [text, paper, faint, route, strategy] = ['text', 'paper', 'faint', 'route', 'strategy'].map(themeValue);
  const font = { 'font-family': fontFamily(), color: text };
  const coloured = (colour: string): object => ({ 'background-color': colour, 'border-color': colour });
  const stroked = (colour: string): object => ({ 'line-color': colour, 'target-arrow-color': colour });
  return [
    {
      selector: 'node',
      style: {
        ...font,
        ...coloured(faint),
        label: 'data(label)',
        'font-size': NODE_FONT_SIZE,
        'text-valign': 'center',
        shape: 'round-rectangle',
        width: (node: NodeSingular) => widthOf(node.data('label'), NODE_FONT_SIZE) + 22,
        height: 28,
        'background-opacity': 0.16,
        'border-width': 1.5,
        // Hides the edges that pass behind the name.
        'underlay-color': paper,
        'underlay-opacity': 1,
        'underlay-padding': 0,
      },
    },
    { selector: 'node.holds', style: coloured(themeValue('holds')) },
    { selector: 'node.fails', style: { ...coloured(themeValue('fails')), shape: 'cut-rectangle' } },
    { selector: 'node.initial', style: { 'border-style': 'double', 'border-width': 5 } },
    { selector: 'node.current', style: { 'outline-color': text, 'outline-width': 2, 'outline-offset': 4 } },
    {
      selector: 'edge',
      style: {
        ...font,
        ...stroked(faint),
        width: 1.2,
        'line-opacity': 0.55,
        'curve-style': 'bezier',
        'control-point-step-size': 56,
        'target-arrow-shape': 'triangle',
        'font-size': EDGE_FONT_SIZE,
        'text-background-color': paper,
        'text-background-opacity': 0.9,
        'text-background-padding': '2px',
      },
    },
    {
      selector: 'edge:loop',
      style: { 'loop-direction': '0deg', 'loop-sweep': '50deg', 'control-point-step-size': 36, 'text-margin-y': -9 },
    },
    { selector: 'edge:loop[?tight]', style: { 'control-point-step-size': 24, 'loop-sweep': '60deg' } },
    { selector: 'edge[?hangs]', style: { 'loop-direction': '180deg', 'text-margin-y': 9 } },
    { selector: 'edge.labelled, edge.hovered', style: { label: 'data(label)', 'z-index': 2 } },
    { selector: 'edge.near, edge.hovered', style: { 'line-opacity': 1 } },
    { selector: 'edge.strategy', style: { ...stroked(strategy), width: 3, 'line-opacity': 1 } },
    { selector: 'edge.route', style: { ...stroked(route), width: 4, 'line-opacity': 1 } },
    { selector: 'edge.hovered', style: { 'z-index': 3 } },
  ];
}
