using System.Globalization;
using System.Text.RegularExpressions;
using static Sojourn.Models.Quantity;

namespace Sojourn.Studies;

/// <summary>Expands <c>from:to:step</c>. It counts in decimal, so that 0.1:0.9:0.1 has 0.3 and ends on 0.9.</summary>
internal static partial class RangeSyntax
{
    private const string AllDigits = "0.############################";

    /// <summary>
    /// The values that one item of a list stands for. A range may be the item, or an argument of its distribution.
    /// </summary>
    public static IEnumerable<string> Expand(string item) =>
        Range().Match(item) is { Success: true } range
            ? Of(range.Value).SelectMany(value => Expand(item[..range.Index] + value + item[(range.Index + range.Length)..]))
            : [item];

    private static IEnumerable<string> Of(string range)
    {
        var terms = range.Split(':', StringSplitOptions.TrimEntries).Select(term => Term.Parse(term, range)).ToList();
        if (terms.Count > 3)
            throw Malformed(range);
        var (step, unit) = terms.Count == 3 ? terms[2] : terms[1] with { Amount = 1 };
        var (from, to) = (terms[0].In(unit, range), terms[1].In(unit, range));
        if (step == 0 || Math.Sign(to - from) == -Math.Sign(step))
        {
            throw new ModelException(
                $"The steps of {Quote(range)} never reach its end. Write from:to:step, with a step towards the end.");
        }

        if (Math.Abs(to - from) / Grid.MostPoints >= Math.Abs(step))
            throw Grid.TooLarge($"The range {Quote(range)} has more values than that");
        return Enumerable.Range(0, (int)((to - from) / step) + 1)
            .Select(count => (from + count * step).ToString(AllDigits, CultureInfo.InvariantCulture) + unit);
    }

    private static ModelException Malformed(string range) =>
        new($"{Quote(range)} is not a range. "
            + "Write from:to:step with numbers up to 1e20, as in 0.1:0.9:0.1 or 10ms:50ms:10ms.");

    // An argument must start as a number does, since a path may have a colon too.
    [GeneratedRegex("""^[^=(\[{"']*:[^=(\[{"']*$|(?<=^[^"'{]*[=(]\s*)[-+.0-9][^=,()\[]*:[^=,()\[]*(?=[,)])""")]
    private static partial Regex Range();

    [GeneratedRegex(@"^([-+]?[0-9_.]+(?:[eE][-+]?[0-9]+)?)\s*(.*)$")]
    private static partial Regex AmountAndUnit();

    private readonly record struct Term(decimal Amount, string Unit)
    {
        private const decimal Greatest = 1e20m;

        public static Term Parse(string text, string range)
        {
            var parts = AmountAndUnit().Match(text).Groups;
            var digits = parts[1].Value.Replace("_", "", StringComparison.Ordinal);
            return decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
                && Math.Abs(amount) <= Greatest
                ? new(amount, parts[2].Value)
                : throw Malformed(range);
        }

        public decimal In(string unit, string range)
        {
            if (Unit == unit || Amount == 0)
                return Amount;
            var (mine, theirs) = (Quantity.Parse($"1{Unit}"), Quantity.Parse($"1{unit}"));
            if (mine.Dimension != theirs.Dimension)
            {
                throw new ModelException(
                    $"The units in {Quote(range)} do not match. Give each of its numbers a unit of one kind.");
            }

            // The cast keeps 15 digits, which drops the rounding of the conversion.
            var amount = (double)Amount * mine.Value / theirs.Value;
            return Math.Abs(amount) <= (double)Greatest ? (decimal)amount : throw Malformed(range);
        }
    }
}
