// An exported page follows the system's theme. The style sheets look for Mantine's attribute.
(function () {
  "use strict";

  const dark = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => (document.documentElement.dataset.mantineColorScheme = dark.matches ? "dark" : "light");
  dark.addEventListener("change", follow);
  follow();
})();
