namespace Sojourn.Validation;

internal static class Memo
{
    /// <summary>The cached value for a key, which is computed on first use.</summary>
    public static TValue Remember<TKey, TValue>(this Dictionary<TKey, TValue> known, TKey key, Func<TValue> make)
        where TKey : notnull => known.TryGetValue(key, out var value) ? value : known[key] = make();
}
