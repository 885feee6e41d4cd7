namespace Sojourn.Models;

internal sealed partial class ModelReader
{
    public static readonly string[] StationKeys =
    [
        "servers", "capacity", "discipline", "service", "service_rate", "speed", "join", "patience", "retry", "bulk",
        "when_full", "initial",
    ];

    public static readonly string[] BulkKeys = ["size", "mode"];

    private readonly Dictionary<string, Dimension> _speedUnits = [];

    private Station ReadStation(Field field)
    {
        var keys = field.Keys(StationKeys);
        var (speed, speedUnit) = ReadSpeed(keys["speed"]);
        _speedUnits[field.Key] = speedUnit;
        var shifts = ReadSchedule(keys["servers"], text => Quantity.SmallCount(text));
        var service = ServiceOf(keys);
        var isByClass = service?.Node.Entries is not null;
        return new(field.Key, service is null || isByClass ? null : ReadWork(service, speedUnit))
        {
            ServiceByClass = (isByClass ? service!.Entries : [])
                .ToDictionary(entry => entry.Key, entry => ReadWork(entry, speedUnit)),
            Servers = shifts is null ? keys["servers"]?.Read(Quantity.CountOrUnlimited) ?? 1 : 1,
            Shifts = shifts,
            Capacity = keys["capacity"]?.Read(Quantity.CountOrUnlimited) ?? Station.Unlimited,
            Discipline = keys["discipline"]?.Read(Keyword.Discipline) ?? Discipline.Fcfs,
            Speed = speed,
            Join = keys["join"]?.Items.Select(item => item.Read(Quantity.Share)).ToArray() ?? [1],
            Patience = ReadTimes(keys["patience"]),
            Retry = ReadTimes(keys["retry"]),
            Bulk = keys["bulk"] is { } bulk ? ReadBulk(bulk.Keys(BulkKeys)) : null,
            WhenFull = keys["when_full"]?.Read(word => Keyword.Choose<WhenFull>("when_full rule", word)) ?? WhenFull.Drop,
            Initial = keys["initial"]?.Read(Quantity.SmallCount) ?? 0,
        };
    }

    private static Field? ServiceOf(Keys keys) =>
        keys["service_rate"] is not { } rate ? keys["service"]
        : keys["service"] is null ? rate.AsRateOf("exp(rate=1)")
        : throw rate.Fault("The station has both service and service_rate. Keep one.");

    private Distribution ReadWork(Field field, Dimension speed)
    {
        var parsed = ReadDistribution(field);
        field.Locate(() => _units.NoteWork(parsed.Dimension, speed, field.Node.Rate ?? field.Text));
        return parsed.Distribution;
    }

    private static (double[] Speed, Dimension Unit) ReadSpeed(Field? field)
    {
        if (field is null)
            return ([1], Dimension.None);
        var speeds = field.Items.Select(item => item.Read(Quantity.Parse)).ToList();
        var unit = speeds.Find(speed => !speed.IsBareZero).Dimension;
        if (unit is Dimension.Time or Dimension.Data || speeds.Exists(speed => speed.Dimension != unit && !speed.IsBareZero))
        {
            throw field.Fault(
                "A speed is a plain factor, or work per time such as 50/s or 64kbit/s. "
                + "Write them all in one of these ways.");
        }

        return ([.. speeds.Select(speed => speed.Value)], unit);
    }

    private static BulkService ReadBulk(Keys keys) => new(
        keys.Need("size", "4").Read(Quantity.SmallCount),
        keys.Need("mode", "partial").Read(word => Keyword.Choose<BulkMode>("bulk mode", word)));
}
