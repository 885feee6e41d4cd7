namespace Sojourn.Models;

/// <summary>Makes a model from its document. What is well formed is for the model's own checks to say.</summary>
internal sealed partial class ModelReader(DataFiles files)
{
    public static readonly string[] ModelKeys = ["format", "name", "stations", "classes", "$schema"];
    public static readonly string[] ScheduleKeys = ["every", "from"];

    private readonly Units _units = new();

    public static Model Read(Node document, DataFiles files) =>
        new ModelReader(files).ReadModel(new(document, document.Origin, []));

    private Model ReadModel(Field root)
    {
        if (root.Node.Entries is null)
            throw root.Fault("This is not a model. A model file has the keys \"stations:\" and \"classes:\".");
        if (root.Node.Find("format") is { Value.Text: not ("1" or "1.0") } format)
        {
            throw format.Origin.Fault(
                $"This version reads format 1, not \"{format.Value.Text}\". Use format: 1, or a newer Sojourn.");
        }

        var keys = root.Keys(ModelKeys);
        var stations = keys.Need("stations", "{desk: {service: exp(mean=1)}}").Entries.Select(ReadStation).ToList();
        var classesField = keys.Need("classes", "{jobs: {arrival_rate: 0.5}}");
        var classes = WithReplays([.. classesField.Entries.Select(ReadClass)], classesField, stations);
        var name = keys["name"] is { Node.IsEmpty: false } title ? title.Text : null;
        try
        {
            var model = new Model(stations, classes)
            {
                Name = name,
                InSeconds = _units.InSeconds,
                Warnings = files.Warnings,
            };
            CheckPrioritiesCount(model, root.Node);
            return model;
        }
        catch (ModelException fault)
        {
            throw root.Node.OriginOf(fault.Path).Fault(fault.Message, fault.Path, fault);
        }
    }

    /// <summary>
    /// Priorities with no discipline written anywhere are an oversight. With one written they are a choice, as when
    /// a priority model is compared with fcfs. Only the document can tell the two apart.
    /// </summary>
    private static void CheckPrioritiesCount(Model model, Node document)
    {
        if (model.Classes.FirstOrDefault(jobs => jobs.Priority > 0) is { } ranked
            && document.At("stations")!.Entries!.All(station => station.Value.At("discipline") is null))
        {
            throw KeyOwner.Of(ranked).Fault(
                $"has a priority that no station uses. Give a station discipline: priority, or fcfs if that is meant.",
                "priority");
        }
    }

    private ParsedDistribution ReadDistribution(Field field) => field.Read(text => field.Node.Rate is { } rate
        ? ParsedDistribution.ParseWithRate(text, rate, files)
        : ParsedDistribution.Parse(text, files));

    private Distribution? ReadTimes(Field? field)
    {
        if (field is null)
            return null;
        var parsed = ReadDistribution(field);
        field.Locate(() => _units.NoteTime(parsed.Dimension, field.Node.Rate ?? field.Text));
        return parsed.Distribution;
    }

    private Schedule? ReadSchedule(Field? field, Func<string, double> value)
    {
        if (field?.Node.Entries is null)
            return null;
        var keys = field.Keys(ScheduleKeys);
        var every = keys.Need("every", "24h").Read(_units.Time);
        var steps = keys.Need("from", "{0h: 2, 8h: 30}").Entries
            .Select(step => (step.Locate(() => StartOfStep(step.Key)), step.Read(value)))
            .ToList();
        return field.Locate(() => new Schedule(every, steps));
    }

    private double StartOfStep(string text) =>
        text.Split(':') is [var hours, var minutes]
            ? _units.Time($"{hours}h") + _units.Time($"{minutes}min")
            : _units.Time(text);
}
