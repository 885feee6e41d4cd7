using static Sojourn.Models.Quantity;

namespace Sojourn.Models;

/// <summary>A distribution read from text, in seconds or bytes. Its dimension is null if every value is a bare 0.</summary>
internal sealed record ParsedDistribution(Distribution Distribution, Dimension? Dimension)
{
    /// <summary>The distribution of the same shape whose mean is one over <paramref name="rate"/>.</summary>
    public static ParsedDistribution ParseWithRate(string text, string rate, DataFiles files)
    {
        var units = new Units();
        var perTime = units.Rate(rate);
        if (perTime == 0)
            throw new ModelException($"The rate is {rate}. Use a number above 0.");
        var shape = Parse(text, files).Distribution;
        if (!(shape.Mean > 0 && double.IsFinite(shape.Mean)))
        {
            throw new ModelException(
                $"{Quote(text)} has no finite mean above 0, so it cannot take a rate. Give another distribution.");
        }

        return new(
            ModelException.Guard(() => shape.WithRate(perTime)),
            units.InSeconds ? Models.Dimension.Time : Models.Dimension.None);
    }

    public static ParsedDistribution Parse(string text, DataFiles files)
    {
        if (text.Trim() is [>= '0' and <= '9' or '.' or '-', ..])
            throw new ModelException(
                $"{Quote(text)} is not a distribution. Write \"const({text})\" or \"exp(mean={text})\".");
        var call = CallSyntax.Parse(text);
        var forms = DistributionForm.Of(call.Name);
        if (LogKeys.Of(call) is { } log)
            return files.Empirical(log);
        var isKeyless = call.Arguments.All(argument => argument.Key == "");
        if (isKeyless && forms[0].IsPlainWithoutKeys && call.Arguments.Count == forms[0].Keys.Length)
        {
            var keyed = forms[0].Keys.Zip(call.Arguments, (key, argument) => argument with { Key = key });
            call = call with { Arguments = [.. keyed] };
        }

        var form = Array.Find(forms, form => call.Has(form.Keys)) ?? throw WrongArguments(text, call, forms);
        var arguments = new DistributionArguments(call);
        return new(ModelException.Guard(() => form.Make(arguments), $"In {Quote(text)}, "), arguments.Dimension);
    }

    private static ModelException WrongArguments(string text, CallSyntax call, DistributionForm[] forms)
    {
        if (forms[0].Name == "exp" && call.Arguments is [("", var value)])
        {
            return new(
                $"{Quote(text)} does not say whether {value} is the rate or the mean. "
                + $"Write \"exp(rate={value})\" or \"exp(mean={value})\".");
        }

        var unknown = call.Arguments.FirstOrDefault(argument => !forms.Any(form => form.Keys.Contains(argument.Key)))?.Key;
        var fault = unknown switch
        {
            null => "has too few or too many arguments",
            "" => "has an argument without a name (decimals take a point, not a comma)",
            _ => $"has the unknown argument {Quote(unknown)}",
        };
        return new($"{Quote(text)} {fault}. Write {string.Join(" or ", forms.AsEnumerable())}.");
    }
}
