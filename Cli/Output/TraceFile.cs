namespace Sojourn.Cli;

/// <summary>A CSV file with a line for each visit, streamed as the run goes.</summary>
internal sealed class TraceFile : IDisposable
{
    private readonly AtomicFile _file;
    private readonly Csv _csv;

    public TraceFile(string path, string modelArgument)
    {
        if (path.Length > 0 && File.Exists(modelArgument) && Path.GetFullPath(path) == Path.GetFullPath(modelArgument))
        {
            throw new ModelException(
                $"--trace would overwrite the model, \"{path}\". Give it another name, such as trace.csv.");
        }

        _file = AtomicFile.Create(path);
        _csv = new Csv(_file.Writer);
        _csv.Line(
            "replication", "job", "class", "station", "arrived", "started", "left", "work", "wait", "service", "sojourn",
            "outcome");
    }

    public void Add(Visit visit) => _csv.Line(
        visit.Replication, visit.Job, visit.Class, visit.Station, visit.Arrived, visit.Started, visit.Left, visit.Work,
        visit.Wait, visit.Service, visit.Left - visit.Arrived, visit.Outcome);

    public void Commit()
    {
        _csv.Dispose();
        _file.Commit();
    }

    public void Dispose() => _file.Dispose();
}
