namespace Sojourn.Reports;

/// <summary>A claim of queueing theory, tried by simulation where it should hold and where it should not.</summary>
/// <param name="Name">The name that selects it, such as "pasta".</param>
/// <param name="Title">Its heading.</param>
/// <param name="Claim">The claim, in a sentence.</param>
/// <param name="UsualLoad">The load at which it runs by default.</param>
internal abstract record Lesson(string Name, string Title, string Claim, double UsualLoad = 0.7)
{
    public const double LeastLoad = 0.01;
    public const double MostLoad = 0.99;

    public static string LoadRange => $"Give a load from {Digits.Of(LeastLoad)} to {Digits.Of(MostLoad)}.";

    /// <summary>Every lesson, in the order of the list.</summary>
    public static IReadOnlyList<Lesson> All { get; } =
    [
        new PastaLesson(), new InsensitivityLesson(), new DisciplinesLesson(), new PoolingLesson(), new BurkeLesson(),
        new TransientLesson(), new IntervalsLesson(),
    ];

    /// <summary>Runs the simulations, one demonstration at a time.</summary>
    public abstract IEnumerable<Demonstration> Demonstrations(LessonRunner runner);
}
