import type { Protocol } from '../../schemas/ocpp/protocol.ts';
import { DRIVER_EMAIL } from '../local/issuer/issuer.ts';

export interface DemoCharger {
  id: string;
  protocol: Protocol;
  powerKw: number;
  /** The type of each connector. */
  plugs: string[];
  /** The tag of a vehicle that keeps coming back to connector 1. The other connectors are left for visitors. */
  regular?: string;
  trait?: 'signs' | 'faulty' | 'miscounts';
}

export interface DemoStation {
  place: { name: string; address: string; latitude: number; longitude: number };
  tariff: object;
  limitKw?: number;
  chargers: DemoCharger[];
}

export const TIME_ZONE = 'Asia/Kolkata';

export const DRIVER = { email: DRIVER_EMAIL, name: 'Demo driver', tag: 'DEMO-DRIVER', funds: '7500.00' };

export const REGULARS = ['Taxi 1', 'Taxi 2', 'Van 1', 'Van 2', 'Shuttle', 'Pool car'].map((name) => {
  const slug = name.replace(' ', '-');
  return { email: `${slug.toLowerCase()}@kilowire.example`, name, tag: slug.toUpperCase(), funds: '15000.00' };
});

const price = (type: string, amount: string) => ({ type, price: amount, vat: '18' });
const reserving = { price_components: [price('TIME', '60')], restrictions: { reservation: 'RESERVATION' } };

export const STATIONS: DemoStation[] = [
  {
    place: { name: 'MG Road Hub', address: 'MG Road, Bengaluru', latitude: 12.9756, longitude: 77.6066 },
    tariff: {
      name: 'Fast charging',
      elements: [reserving, { price_components: [price('ENERGY', '20'), price('PARKING_TIME', '120')] }],
    },
    chargers: [
      { id: 'MGR-01', protocol: 'ocpp1.6', powerKw: 60, plugs: ['CCS2', 'CHAdeMO'], regular: 'TAXI-1' },
      { id: 'MGR-02', protocol: 'ocpp2.0.1', powerKw: 120, plugs: ['CCS2', 'CCS2'], regular: 'TAXI-2' },
      { id: 'MGR-03', protocol: 'ocpp2.1', powerKw: 120, plugs: ['CCS2'], trait: 'signs' },
    ],
  },
  {
    place: { name: 'Airport Road', address: 'Yelahanka, Bengaluru', latitude: 13.094, longitude: 77.597 },
    tariff: { name: 'Highway', elements: [{ price_components: [price('FLAT', '25'), price('ENERGY', '22')] }] },
    chargers: [
      { id: 'AIR-01', protocol: 'ocpp2.1', powerKw: 150, plugs: ['CCS2', 'CCS2'], regular: 'SHUTTLE' },
      { id: 'AIR-02', protocol: 'ocpp1.6', powerKw: 60, plugs: ['CCS2'], trait: 'faulty' },
    ],
  },
  {
    place: { name: 'Kengeri Metro', address: 'Mysore Road, Bengaluru', latitude: 12.908, longitude: 77.4765 },
    tariff: { name: 'City', rate_per_kwh: '16', vat: '18' },
    chargers: [
      { id: 'KEN-01', protocol: 'ocpp2.0.1', powerKw: 50, plugs: ['CCS2'], trait: 'signs' },
      { id: 'KEN-02', protocol: 'ocpp1.6', powerKw: 22, plugs: ['Type2', 'Type2'], trait: 'miscounts' },
    ],
  },
  {
    place: { name: 'Kudlu Gate', address: 'Hosur Road, Bengaluru', latitude: 12.8899, longitude: 77.6392 },
    tariff: {
      name: 'Cheaper at night',
      elements: [
        { price_components: [price('ENERGY', '10')], restrictions: { start_time: '22:00', end_time: '06:00' } },
        { price_components: [price('ENERGY', '15')] },
      ],
    },
    chargers: [
      { id: 'KUD-01', protocol: 'ocpp1.6', powerKw: 22, plugs: ['Type2', 'Type2'], regular: 'POOL-CAR' },
      { id: 'KUD-02', protocol: 'ocpp2.1', powerKw: 7.4, plugs: ['Type2'] },
    ],
  },
  {
    place: { name: 'Whitefield Depot', address: 'Kadugodi, Bengaluru', latitude: 12.9957, longitude: 77.761 },
    tariff: { name: 'Depot', rate_per_kwh: '12', vat: '18' },
    limitKw: 40,
    chargers: [
      { id: 'WHF-01', protocol: 'ocpp2.0.1', powerKw: 22, plugs: ['Type2'], regular: 'VAN-1' },
      { id: 'WHF-02', protocol: 'ocpp1.6', powerKw: 22, plugs: ['Type2'], regular: 'VAN-2' },
      { id: 'WHF-03', protocol: 'ocpp2.1', powerKw: 22, plugs: ['Type2'] },
    ],
  },
];

export const CHARGERS = STATIONS.flatMap(({ chargers }) => chargers);
