namespace Sojourn.Cli;

/// <summary>A claim of queueing theory, tried by simulation where it should hold and where it should not.</summary>
internal abstract class Lesson
{
    /// <summary>Every lesson, in the order of the list.</summary>
    public static IReadOnlyList<Lesson> All { get; } =
    [
        new PastaLesson(), new InsensitivityLesson(), new DisciplinesLesson(), new PoolingLesson(), new BurkeLesson(),
        new TransientLesson(), new IntervalsLesson(),
    ];

    /// <summary>What follows <c>sojourn demo</c>.</summary>
    public abstract string Name { get; }

    public abstract string Title { get; }

    public abstract string Claim { get; }

    public virtual double UsualLoad => 0.7;

    /// <summary>Runs the simulations, one exhibit at a time.</summary>
    public abstract IEnumerable<Exhibit> Exhibits(Lab lab);
}
