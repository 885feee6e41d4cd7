namespace Sojourn.Validation;

/// <summary>
/// A model file in the making. Its values keep their times, rates and names apart from their text, so that a
/// <see cref="Rewrite"/> can write the same model in other ways.
/// </summary>
internal sealed class Draft(Dice dice, double richness, bool isLattice)
{
    private bool _isInFocus;

    public Dice Dice => dice;

    /// <summary>Whether most times are whole numbers, so that events often fall at one instant.</summary>
    public bool IsLattice => isLattice;

    /// <summary>Whether the classes play back logs.</summary>
    public bool IsReplay { get; init; }

    /// <summary>Whether some distribution gives one value a probability above 0.</summary>
    public bool HasAtoms { get; set; }

    /// <summary>The mean time between arrivals of an ordinary class.</summary>
    public double Gap { get; } = isLattice ? dice.Pick(2, 3, 4, 6, 10) : dice.Pick(1, 1, 2, 0.1, 25);

    /// <summary>The length of the schedules' cycle, in ordinary gaps.</summary>
    public int GapsInCycle { get; } = dice.Pick(1, 2, 4, 4, 10, 10, 40, 400);

    public List<StationDraft> Stations { get; } = [];

    public List<ClassDraft> Classes { get; } = [];

    public IEnumerable<PartDraft> Parts => [.. Stations, .. Classes];

    public IEnumerable<LogDraft> Logs => Classes.Select(jobs => jobs.Log).OfType<LogDraft>();

    public bool HasPriorities => Classes.Exists(jobs => jobs.Has("priority"));

    /// <summary>A draw that gets whatever it wants, so that each feature is often met nearly alone.</summary>
    public Delegate? Focus { get; init; }

    /// <summary>Whether to use a feature whose chance in a model of ordinary richness is given.</summary>
    public bool Wants(double chance) => dice.Chance(_isInFocus ? 0.9 : chance * richness);

    public void Draw<TPart>(IEnumerable<Action<Draft, TPart>> draws, TPart part)
    {
        foreach (var draw in draws)
        {
            _isInFocus = ReferenceEquals(draw, Focus);
            draw(this, part);
        }
        _isInFocus = false;
    }
}

/// <summary>A station or a class. Within a value, it stands for its name.</summary>
internal abstract class PartDraft(string name)
{
    public string Name => name;

    public OrderedDictionary<string, FormattableString> Keys { get; } = [];

    /// <summary>The schedule of its servers or of its arrival rate.</summary>
    public ScheduleDraft? Schedule { get; set; }

    public bool Has(string key) => Keys.ContainsKey(key);
}

internal sealed class StationDraft(string name) : PartDraft(name)
{
    /// <summary>Roughly the visits per unit time of each class that comes here.</summary>
    public OrderedDictionary<ClassDraft, double> Flows { get; } = [];

    /// <summary>The most on any shift.</summary>
    public int Servers { get; set; } = 1;

    public Discipline Discipline { get; set; } = Discipline.Fcfs;

    /// <summary>Roughly the work that it can do per unit time.</summary>
    public double Power { get; set; } = 1;

    /// <summary>Whether it turns jobs away, and so can bear any load.</summary>
    public bool Sheds { get; set; }

    public bool IsDelay => Servers == Station.Unlimited;

    public bool HasLine => !IsDelay && !Discipline.Shares;

    public bool HasClosedJobs => Flows.Keys.Any(jobs => jobs.IsClosed);

    /// <summary>The time that a service takes at a load of 1, which sets the scale of its other times.</summary>
    public double Pace => Servers / Flows.Values.Sum();
}

internal sealed class ClassDraft(string name, bool isClosed) : PartDraft(name)
{
    public bool IsClosed => isClosed;

    /// <summary>Jobs per unit time. For a closed class it is only the throughput for which the stations are sized.</summary>
    public double Rate { get; set; }

    public LogDraft? Log { get; set; }
}

/// <summary>The arrival time and the work of each job in a log. Within a value, it stands for its file's name.</summary>
internal sealed record LogDraft(string Name, double[] Times, double[] Work);

/// <summary>Steps that repeat. Each value is a number of servers or a <see cref="PerTime"/>.</summary>
internal sealed record ScheduleDraft(double Every, IReadOnlyList<(double From, object Value)> Steps)
{
    public FormattableString Text => $"{{every: {new Duration(Every)}, from: {{{Steps.Select(Step)}}}}}";

    /// <summary>Steps of equal length. Its cycle is the model's, or half of that.</summary>
    public static ScheduleDraft Of(Draft draft, IReadOnlyList<object> values)
    {
        var every = draft.Gap * draft.GapsInCycle / draft.Dice.Pick(1, 1, 1, 2);
        var start = draft.Dice.Chance(0.2) ? 0.5 : 0;
        return new(every, [.. values.Select((value, step) => (every * (step + start) / values.Count, value))]);
    }

    private static FormattableString Step((double From, object Value) step) => $"{new Duration(step.From)}: {step.Value}";
}

/// <summary>A time, or work, in a draft's value.</summary>
internal sealed record Duration(double Value);

/// <summary>The logarithm of a time.</summary>
internal sealed record LogDuration(double Value);

/// <summary>A rate.</summary>
internal sealed record PerTime(double Value);
