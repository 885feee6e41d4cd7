namespace Sojourn.Validation;

/// <summary>
/// An extended-range number, never negative: a double with an exponent of its own, so that factorials and normalizing
/// constants cannot overflow. Logarithms would do too, but they lose a digit for each power of ten in the exponent.
/// </summary>
internal readonly struct BigDouble
{
    private const int StepBits = 256;
    private const double Step = 1.157920892373162E+77;
    private const double Ln2Low = 2.3190468138462996E-17;

    // The value is _digits · Step^_steps, with _digits zero or from 1/Step to Step.
    private readonly double _digits;
    private readonly long _steps;

    private BigDouble(double digits, long steps)
    {
        for (; digits is > Step and < double.PositiveInfinity; steps++)
            digits *= 1 / Step;
        for (; digits is < 1 / Step and > 0; steps--)
            digits *= Step;
        _digits = digits;
        _steps = steps;
    }

    public bool IsZero => _digits == 0;

    public double Log => Math.Log(_digits) + _steps * StepBits * Math.Log(2);

    public static implicit operator BigDouble(double value) => new(value, 0);

    public static explicit operator double(BigDouble value) =>
        value._steps == 0 ? value._digits : Math.ScaleB(value._digits, (int)Math.Clamp(value._steps, -8, 8) * StepBits);

    public static BigDouble operator *(BigDouble a, BigDouble b) => new(a._digits * b._digits, a._steps + b._steps);

    public static BigDouble operator /(BigDouble a, BigDouble b) => new(a._digits / b._digits, a._steps - b._steps);

    public static BigDouble operator +(BigDouble a, BigDouble b)
    {
        if (a._steps == b._steps)
            return new(a._digits + b._digits, a._steps);
        if (a.IsZero || (a._steps < b._steps && !b.IsZero))
            (a, b) = (b, a);
        return new(a._digits + (double)new BigDouble(b._digits, b._steps - a._steps), a._steps);
    }

    public static BigDouble Exp(double x)
    {
        if (x < -1e17)
            return 0;
        var bits = Math.Round(x / (StepBits * Math.Log(2))) * StepBits;
        return new(Math.Exp(Math.FusedMultiplyAdd(-bits, Math.Log(2), x) - bits * Ln2Low), (long)bits / StepBits);
    }
}
