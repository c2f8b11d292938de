const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday"];

export const downtown = {
  id: "downtown",
  name: "Downtown shop",
  address: {
    street_address: "5 Example Street",
    address_locality: "Sacramento",
    address_region: "CA",
    postal_code: "95814",
    address_country: "US",
  },
  geo: { latitude: 38.58, longitude: -121.49 },
  timezone: "America/Los_Angeles",
  hours: WEEKDAYS.map((day) => ({ day, opens: "09:00", closes: "17:00" })),
  exception_hours: [{ title: "Stocktaking", valid_from: "2040-07-04", valid_through: "2040-07-05" }],
  amenities: { "dev.ucp.amenity.parking": "Parking" },
  pickup: true,
  pickup_time: "Ready in an hour",
  pickup_instructions: "Ring the <b>bell</b>.",
};

export const kiosk = {
  id: "kiosk",
  name: "Night kiosk",
  address: {
    street_address: "7 Example Avenue",
    address_locality: "New York",
    address_region: "NY",
    postal_code: "10012",
    address_country: "US",
  },
  geo: { latitude: 40.72, longitude: -74 },
  timezone: "America/New_York",
  hours: [{ day: "friday", opens: "22:00", closes: "03:00" }],
  pickup: true,
};

export const showroom = { id: "showroom", name: "Showroom", address: kiosk.address, timezone: "America/New_York" };
export const depot = { ...downtown, id: "depot", name: "Depot", hidden: true };

export const locations = [downtown, kiosk, showroom, depot];
