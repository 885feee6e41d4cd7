using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>
/// A sweep on disk: sweep.json, and a file in points/ for each finished point. Files appear whole or not at all, and any
/// process would write the same bytes, so processes share a folder without locks.
/// </summary>
internal sealed class SweepFolder
{
    private const string ManifestName = "sweep.json";

    private readonly Manifest _manifest;
    private readonly string _id;
    private readonly List<string> _repairs = [];

    private SweepFolder(string path, Manifest manifest, string manifestText)
    {
        (Location, _manifest) = (path, manifest);
        _id = Checksum.Hash(manifestText.Replace("\r\n", "\n", StringComparison.Ordinal).TrimEnd());
    }

    public string Location { get; }

    public IReadOnlyList<string> Repairs => _repairs;

    /// <summary>The files in points/, whole or not.</summary>
    public IEnumerable<string> PointFiles => Directory.Exists(Points) ? Directory.EnumerateFiles(Points, "*.json") : [];

    private string Points => Path.Join(Location, "points");

    public static bool IsAt(string path) => File.Exists(Path.Join(path, ManifestName));

    /// <summary>Opens a folder to read what it holds.</summary>
    public static SweepFolder Open(string path) => Stored(path) ?? throw new ModelException(
        $"\"{path}\" has no whole {ManifestName}. Name the folder of a sweep, or run that sweep again to mend it.");

    /// <summary>
    /// Opens a folder for a sweep, and makes it if need be. One that holds another sweep is refused untouched.
    /// </summary>
    public static SweepFolder Claim(string path, Manifest manifest)
    {
        if (path.Length == 0 || File.Exists(path))
            throw new ModelException($"\"{path}\" is a file, or no name at all. Give a sweep the name of a folder.");
        if (Stored(path) is { } stored)
            return manifest.Mismatch(stored._manifest) is { } mismatch ? throw stored.Foreign(mismatch) : stored;
        var text = manifest.ToJson();
        var folder = new SweepFolder(path, manifest, text);
        folder.CheckOrphans();
        folder.Make(text);
        return folder;
    }

    public void CheckWritable()
    {
        Directory.CreateDirectory(Points);
        AtomicFile.Create(Path.Join(Points, "probe")).Dispose();
    }

    public void Save(int index, SweepPoint point) => AtomicFile.Write(PathOf(index), PointFile.Write(_id, index, point));

    /// <summary>A point as it was saved. It is pending if its file is missing or damaged.</summary>
    public SweepPoint Read(int index)
    {
        var (path, at) = (PathOf(index), _manifest.Grid[index]);
        if (!File.Exists(path))
            return new(at, PointStatus.Pending);
        if (PointFile.Open(TextOf(path)) is { } file && file.Sweep == _id && file.Index == index)
            return PointFile.Read(file.Fields, at);
        _repairs.Add($"The file \"{path}\" was damaged, so the point at {at} has to be recomputed.");
        return new(at, PointStatus.Pending);
    }

    public SweepResult ReadAll() =>
        new(_manifest, [.. Enumerable.Range(0, _manifest.Grid.Count).Select(Read)], [.. _repairs.Distinct()]);

    private static string TextOf(string path) => TextFile.Read(path, reader => reader.ReadToEnd());

    /// <summary>The folder as its manifest describes it; null if that is missing or damaged.</summary>
    private static SweepFolder? Stored(string path)
    {
        if (!IsAt(path))
            return null;
        var text = TextOf(Path.Join(path, ManifestName));
        int format;
        try
        {
            var json = JsonElement.Parse(text);
            if ((format = json.GetProperty("format").GetInt32()) == Json.Format)
                return new(path, Manifest.Read(json), text);
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException
                or FormatException or ModelException)
        {
            return null;
        }

        throw new ModelException(
            $"The folder \"{path}\" is in format {format}, and this version reads {Json.Format}. Update Sojourn.");
    }

    /// <summary>Without a manifest to go by, the points must show that the folder is this sweep's.</summary>
    private void CheckOrphans()
    {
        if (IsAt(Location) && !Directory.Exists(Points))
        {
            throw new ModelException(
                $"\"{Location}\" has a {ManifestName} that Sojourn did not write. Choose another folder.");
        }

        if (PointFiles.Any(file => PointFile.Open(TextOf(file)) is { } point && point.Sweep != _id))
            throw new ModelException($"The folder \"{Location}\" holds the points of another sweep. Choose another folder.");
        if (IsAt(Location) && Stored(Location) is null)
            _repairs.Add($"The file \"{Path.Join(Location, ManifestName)}\" was damaged, and is written anew.");
    }

    private void Make(string manifestText)
    {
        try
        {
            Directory.CreateDirectory(Points);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new ModelException(
                $"Cannot make the folder \"{Location}\": {fault.Message.TrimEnd('.')}. Choose another.", fault);
        }

        AtomicFile.Write(Path.Join(Location, ManifestName), manifestText);
    }

    private ModelException Foreign(string mismatch) => new(
        $"The folder \"{Location}\" was made {mismatch}. Choose another folder. "
        + "To see what this one holds, pass it to sojourn sweep as MODEL.");

    private string PathOf(int index) => Path.Join(Points, Invariant($"{index:00000}.json"));
}
