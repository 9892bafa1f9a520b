-- Whether a count stands out.

-- macro binomial_tail(k, n, p): P[X >= k] for X ~ Binomial(n, p). Terms more than ten standard deviations past both k
--   and the mean are left out, as they cannot change the sum.
CREATE OR REPLACE MACRO binomial_tail(k, n, p) AS CASE
    WHEN k <= 0 THEN 1.0::DOUBLE
    WHEN k > n OR p <= 0 THEN 0.0
    WHEN p >= 1 THEN 1.0
    ELSE least(1.0, list_sum(list_transform(
        range(k::BIGINT, least(n, greatest(k, n * p) + 10 * sqrt(n * p) + 30)::BIGINT + 1),
        lambda i: exp(lgamma(n + 1) - lgamma(i + 1) - lgamma(n - i + 1) + i * ln(p) + (n - i) * ln(1 - p))))) END;

-- macro outlier_p(k, n, share, ratio): The chance of k or more of n events falling to something with a share of the
--   exposure, even if its true rate were `ratio` times that of the rest.
CREATE OR REPLACE MACRO outlier_p(k, n, share, ratio) AS CASE
    WHEN k <= n * share THEN 1.0 ELSE binomial_tail(k, n, ratio * share / (ratio * share + 1 - share)) END;
