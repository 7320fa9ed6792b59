// A question and data are long, so an address has them after its "#", which is not sent in a request line.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const isLong = (pair) => /^(question|data)=/.test(pair);

  // One query, with no "?", from an address's two parts.
  kit.joinedQuery = (search, hash) => [search.slice(1), ...hash.slice(1).split("&").filter(isLong)].filter(Boolean).join("&");

  // The end of an address, from its "?" or "#" on.
  kit.splitQuery = function (query = "") {
    const [short, long] = [false, true].map((is) => query.split("&").filter((pair) => isLong(pair) === is).join("&"));
    return (short && `?${short}`) + (long && `#${long}`);
  };
})();
