namespace Sojourn.Reports;

/// <summary>Lessons on queueing theory: each tries a claim by simulation, where it holds and where it fails.</summary>
public static class Lessons
{
    /// <summary>The names that <see cref="Run"/> takes, such as "pasta".</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Lesson.All.Select(lesson => lesson.Name)];

    /// <summary>Runs a lesson, which takes a few seconds.</summary>
    /// <param name="name">One of <see cref="Names"/>, in any case.</param>
    /// <param name="load">The share of time that a server is busy, from 0.01 to 0.99; by default the lesson's own.</param>
    /// <param name="options">Only its seed, threads and cancellation are used.</param>
    /// <exception cref="ModelException">There is no such lesson, or the load or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static LessonResult Run(string name, double? load = null, RunOptions? options = null)
    {
        var lesson = Lesson.All.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new ModelException(Spelling.Unknown("lesson", name, Names));
        if (load is not (null or >= Lesson.LeastLoad and <= Lesson.MostLoad))
            throw new ModelException(Invariant($"The load is {load}. {Lesson.LoadRange}"));
        var runner = new LessonRunner(load ?? lesson.UsualLoad, options ?? new());
        runner.Options.Check();
        return new(lesson, runner, [.. lesson.Demonstrations(runner)]);
    }
}
