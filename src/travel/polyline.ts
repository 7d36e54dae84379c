/** Decodes a polyline of six decimals into GeoJSON positions. */
export function decodePolyline(text: string): [lon: number, lat: number][] {
  let at = 0;
  const nextStep = () => {
    let bits = 0;
    for (let shift = 0, hasMore = true; hasMore; shift += 5) {
      const chunk = text.charCodeAt(at++) - 63;
      bits |= (chunk & 31) << shift;
      hasMore = chunk >= 32;
    }
    return bits & 1 ? ~(bits >> 1) : bits >> 1;
  };
  const positions: [number, number][] = [];
  for (let lat = 0, lon = 0; at < text.length; ) {
    lat += nextStep();
    lon += nextStep();
    positions.push([lon / 1e6, lat / 1e6]);
  }
  return positions;
}
