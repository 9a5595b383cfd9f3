export { Kilowire, type KilowireProps } from './stack/kilowire.ts';
