import { GONE_COLOR } from '../../colors.js';
import type { HeatCell, HeatPanel } from '../figure.js';
import { colorScale } from '../scale.js';
import { levelAxis, numberAxis, type Spec, scaleSpec, titleOf } from './axes.js';
import type { Size } from './traces.js';

export function heatSpec(panel: HeatPanel, size: Size, isBlank: boolean): Spec {
  const scale = colorScale(panel);
  const place = (field: 'x' | 'y', length: number): Spec => ({
    field,
    type: 'ordinal',
    scale: {
      domain: [...panel[field].labels.keys()],
      reverse: field === 'y',
      paddingInner: 0,
      paddingOuter: 0,
      type: 'band',
    },
    axis: { ...titleOf(panel[field], length), ...levelAxis(panel[field], length, field === 'x') },
  });
  const legend = {
    title: null,
    gradientLength: size.height,
    gradientThickness: 12,
    offset: 10,
    ...numberAxis(scale, size.height, false),
  };
  const color = { field: 'value', type: 'quantitative', scale: { ...scaleSpec(scale), scheme: 'viridis' }, legend };
  const cells = (fits: (cell: HeatCell) => boolean): Spec => ({ values: isBlank ? [] : panel.cells.filter(fits) });
  const side = Math.min(size.width / panel.x.labels.length, size.height / panel.y.labels.length, 24);
  const sign = { type: 'point', opacity: 1, strokeWidth: Math.min(side / 10, 1.2) };
  const isGone = ({ gone }: HeatCell): boolean => gone === 'all';
  return {
    ...size,
    encoding: { x: place('x', size.width), y: place('y', size.height) },
    layer: [
      { data: cells((cell) => !isGone(cell)), mark: 'rect', encoding: { color } },
      { data: cells(isGone), mark: { type: 'rect', color: GONE_COLOR } },
      {
        data: cells(isGone),
        mark: { ...sign, shape: 'M-1,-1L1,1M-1,1L1,-1', size: (side * 0.35) ** 2, stroke: '#555' },
      },
      {
        data: cells(({ gone }) => gone === 'some'),
        mark: { ...sign, size: (side * 0.3) ** 2, stroke: 'black', fill: 'white' },
      },
    ],
  };
}
