// Made-up records in the layout of each register.

const connector = (standard, more) => ({
  standard,
  power_type: 'DC',
  max_voltage: 500,
  max_amperage: 100,
  ...more,
});
const weekdays = (period_begin, period_end, days = [1, 2, 3, 4, 5]) =>
  days.map((weekday) => ({ weekday, period_begin, period_end }));

export const OCPI = JSON.stringify({
  status_code: 1000,
  data: [
    {
      country_code: 'NL',
      party_id: 'ABC',
      id: '1',
      coordinates: { latitude: '52.1', longitude: '5.1' },
      opening_times: {
        twentyfourseven: false,
        regular_hours: [
          ...weekdays('07:00', '20:00', [1, 2, 3, 4]),
          ...weekdays('08:00', '22:00', [5]),
        ],
      },
      evses: [
        {
          status: 'CHARGING',
          connectors: [
            connector('IEC_62196_T2_COMBO', { max_electric_power: 150_000 }),
            connector('CHADEMO', {}),
          ],
        },
        {
          status: 'AVAILABLE',
          connectors: [
            connector('IEC_62196_T2', {
              power_type: 'AC_3_PHASE',
              max_voltage: 230,
              max_amperage: 16,
            }),
          ],
        },
        { status: 'REMOVED', connectors: [connector('IEC_62196_T2_COMBO', {})] },
      ],
    },
  ],
});

export const OPEN_CHARGE_MAP = JSON.stringify([
  {
    ID: 1,
    NumberOfPoints: 3,
    AddressInfo: { Latitude: 52.1, Longitude: 5.1 },
    Connections: [
      { ConnectionTypeID: 33, PowerKW: 300, Quantity: 2 },
      { ConnectionTypeID: 25, PowerKW: null, Quantity: 4 },
    ],
  },
  {
    id: 2,
    statusType: { id: 30 },
    addressInfo: { latitude: 52.2, longitude: 5.2 },
    connections: [{ connectionTypeID: 33 }],
  },
  {
    ID: 3,
    UsageTypeID: 2,
    AddressInfo: { Latitude: 52.3, Longitude: 5.3 },
    Connections: [{ ConnectionTypeID: 33 }],
  },
]);

export const GERMAN_REGISTER = `Ladesäulenregister;;;;;;;

Betreiber;Breitengrad;Längengrad;Anschlussleistung;Steckertypen1;P1 [kW];Steckertypen2;P2 [kW]
Werk;50,901;6,901;44;AC Steckdose Typ 2, AC Schuko;22;AC Steckdose Typ 2;22
Werk;50,901;6,901;44;AC Steckdose Typ 2;22;;
Hof;51,501;7,501;50;"AC Kupplung Typ 2; DC Kupplung Combo";"43; 75";;
Leer;;;11;AC Steckdose Typ 2;11;;`;

export const AMERICAN_REGISTER = `Fuel Type Code,Status Code,EV Level2 EVSE Num,EV DC Fast Count,Latitude,Longitude,ID,EV Connector Types,Access Code
LPG,E,,,47.1,-122.1,1,,public
ELEC,E,4,2,47.2,-122.2,2,CHADEMO J1772 J1772COMBO,public
ELEC,P,2,,47.3,-122.3,3,J1772,public`;
