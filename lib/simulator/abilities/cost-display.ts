import type { Ability } from '../virtual-charger.ts';

export const costDisplay: Ability = (charger) => {
  charger.answer('CostUpdated', () => ({}));
};
