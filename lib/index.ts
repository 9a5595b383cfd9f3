export { Kilowire } from './stack/kilowire.ts';
export type { DomainProps, IssuerProps, KilowireProps, MutualTlsProps, WebProps } from './stack/props.ts';
