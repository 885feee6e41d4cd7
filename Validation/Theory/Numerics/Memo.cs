namespace Sojourn.Validation;

internal static class Memo
{
    /// <summary>The value kept for a key, which is made the first time that it is asked for.</summary>
    public static TValue Remember<TKey, TValue>(this Dictionary<TKey, TValue> known, TKey key, Func<TValue> make)
        where TKey : notnull => known.TryGetValue(key, out var value) ? value : known[key] = make();
}
