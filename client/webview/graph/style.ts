// A canvas cannot use CSS variables, so the theme's values are read out for it.
import type { NodeSingular, StylesheetJson } from 'cytoscape';
import type { Size } from './geometry.js';

const NODE_FONT_SIZE = 13;
const EDGE_FONT_SIZE = 12;
const LINE_HEIGHT = 1.2;
/** Text can still be read on this much of the colour. The legend's ramp ends at the same. */
const DEEPEST_SHADE = 0.5;
const ruler = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;

function themeValue(name: string): string {
  return getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();
}

function fontFamily(): string {
  return themeValue('code-font').replaceAll(/['"]/g, '');
}

function sizeOf(lines: string[], fontSize: number, across: number, down: number): Size {
  ruler.font = `${fontSize}px ${fontFamily()}`;
  const width = Math.max(...lines.map((line) => ruler.measureText(line).width));
  return { width: width + across, height: lines.length * fontSize * LINE_HEIGHT + down };
}

export function stateSize(lines: string[]): Size {
  return sizeOf(lines, NODE_FONT_SIZE, 22, 13);
}

export function labelSize(lines: string[]): Size {
  return sizeOf(lines, EDGE_FONT_SIZE, 8, 4);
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
        label: 'data(text)',
        width: 'data(width)',
        height: 'data(height)',
        shape: 'round-rectangle',
        'text-valign': 'center',
        'text-wrap': 'wrap',
        'line-height': LINE_HEIGHT,
      },
    },
    {
      selector: 'node.label',
      style: { 'font-size': EDGE_FONT_SIZE, 'background-color': paper, 'border-color': faint, 'border-width': 0.5 },
    },
    { selector: 'node.label.strategy', style: { 'border-color': strategy, 'border-width': 1 } },
    { selector: 'node.label.route', style: { 'border-color': route, 'border-width': 1 } },
    {
      selector: 'node.state',
      style: {
        ...coloured(faint),
        'font-size': NODE_FONT_SIZE,
        'background-opacity': 0.16,
        'border-width': 1.5,
        // The underlay hides the edges that pass behind the name.
        'underlay-color': paper,
        'underlay-opacity': 1,
        'underlay-padding': 0,
      },
    },
    { selector: 'node.holds', style: coloured(themeValue('holds')) },
    { selector: 'node.fails', style: { ...coloured(themeValue('fails')), shape: 'cut-rectangle' } },
    {
      selector: 'node.shaded',
      style: {
        ...coloured(themeValue('shade')),
        'background-opacity': (node: NodeSingular) => DEEPEST_SHADE * node.data('depth'),
      },
    },
    { selector: 'node.infinite', style: { 'background-opacity': 0, 'border-style': 'dashed' } },
    { selector: 'node.initial', style: { 'border-style': 'double', 'border-width': 5 } },
    {
      selector: 'node.alike',
      style: { 'outline-color': text, 'outline-width': 2, 'outline-offset': 4, 'outline-style': 'dashed' },
    },
    { selector: 'node.current', style: { 'outline-color': text, 'outline-width': 2, 'outline-offset': 4 } },
    {
      selector: 'edge',
      style: {
        ...stroked(faint),
        width: 1.2,
        'line-opacity': 0.7,
        'curve-style': 'bezier',
        'control-point-step-size': 28,
        'target-arrow-shape': 'triangle',
      },
    },
    { selector: 'edge:loop', style: { 'loop-direction': '0deg', 'loop-sweep': '50deg' } },
    { selector: 'edge.inward', style: { 'target-arrow-shape': 'none' } },
    { selector: 'edge.inward.across', style: { 'target-endpoint': '-50% 0' } },
    { selector: 'edge.inward.across.branch', style: { 'source-endpoint': '50% 0' } },
    { selector: 'edge.outward.across', style: { 'source-endpoint': '50% 0' } },
    { selector: 'edge.near', style: { 'line-opacity': 1 } },
    { selector: 'edge.strategy', style: { ...stroked(strategy), width: 2.5, 'line-opacity': 1 } },
    { selector: 'edge.route', style: { ...stroked(route), width: 3.5, 'line-opacity': 1 } },
    { selector: 'edge.ruled-out', style: { 'line-style': 'dotted' } },
    { selector: 'edge.aside', style: { width: 1, 'line-opacity': 0.22 } },
    { selector: 'edge.aside.near', style: { 'line-opacity': 0.45 } },
  ];
}
