using Branch = (Sojourn.Validation.StationDraft To, double Share);

namespace Sojourn.Validation;

/// <summary>The routes of one random class, and the flows that they bring to its stations.</summary>
internal sealed class RouteDraws(Draft draft, ClassDraft jobs, List<StationDraft> stations)
{
    private static readonly Action<RouteDraws>[] Layouts =
    [
        routes => routes.Line(), routes => routes.Line(), routes => routes.Fan(), routes => routes.SideBySide(),
        routes => routes.Mesh(),
    ];

    private readonly Dice _dice = draft.Dice;
    private readonly OrderedDictionary<StationDraft, (Branch[] Branches, FormattableString Text)> _routes = [];
    private (Branch[] Branches, FormattableString Text) _entry = To(stations[0]);

    public static void Draw(Draft draft)
    {
        foreach (var jobs in draft.Classes)
        {
            var (dice, isLast) = (draft.Dice, jobs == draft.Classes[^1]);
            var stations = draft.Stations.FindAll(station => dice.Chance(0.75) || (isLast && station.Flows.Count == 0));
            if (stations.Count == 0)
                stations.Add(dice.Pick(draft.Stations));
            var routes = new RouteDraws(draft, jobs, dice.Chance(0.25) ? dice.Shuffle(stations) : stations);
            (stations.Count == 1 ? Layouts[0] : dice.Pick(Layouts))(routes);
            routes.Finish();
        }
    }

    private static (Branch[], FormattableString) To(StationDraft station) => ([(station, 1)], $"{station}");

    private static (Branch[], FormattableString) Split(params Branch[] branches) =>
        (branches, $"{{{branches.Select(branch => (FormattableString)$"{branch.To}: {branch.Share}")}}}");

    private void Line()
    {
        foreach (var (from, to) in stations.Zip(stations.Skip(1)))
            _routes[from] = jobs.IsClosed || _dice.Chance(0.75) ? To(to) : Split((to, Share()));

        // Closed jobs may never come back to where they started.
        End(stations[^1], jobs.IsClosed && _dice.Chance(0.9) ? stations[0] : _dice.Pick(stations));
    }

    private void Fan()
    {
        _routes[stations[0]] = Choice(stations[(stations.Count > 2 ? 1 : 0)..]);
        foreach (var station in stations.Skip(1))
            End(station, stations[0]);
    }

    private void SideBySide()
    {
        _entry = Choice(stations);

        // Closed jobs that each stay where they started make the chain reducible.
        var stays = _dice.Chance(0.2);
        foreach (var station in stations)
        {
            if (jobs.IsClosed && !stays)
                _routes[station] = _entry;
            else
                End(station, station);
        }
    }

    private void Mesh()
    {
        foreach (var (index, from) in stations.Index())
        {
            var (next, share) = (stations[(index + 1) % stations.Count], Share());
            var (other, staying) = (_dice.Pick(stations.FindAll(any => any != next)), jobs.IsClosed ? 1 : 0.7);
            _routes[from] = Split((next, Math.Round(staying * share, 8)), (other, Math.Round(staying * (1 - share), 8)));
        }
    }

    private void End(StationDraft last, StationDraft again)
    {
        if (jobs.IsClosed)
            _routes[last] = To(again);
        else if (_dice.Chance(stations.Count > 1 ? 0.25 : 0.1))
            _routes[last] = Split((again, Math.Min(0.9, Share())));
    }

    private (Branch[], FormattableString) Choice(List<StationDraft> among)
    {
        if (_dice.Chance(0.1) || draft.Wants(0.25))
        {
            return ([.. among.Select(station => (station, 1.0 / among.Count))],
                $"{{policy: {_dice.Pick(RoutingPolicy.BuiltIn).Name}, among: [{among}]}}");
        }

        var (branches, left) = (new List<Branch>(), 1.0);
        foreach (var station in among)
        {
            branches.Add((station, Math.Round(station == among[^1] ? left : left * Share(), 12)));
            left -= branches[^1].Share;
        }
        return Split([.. branches]);
    }

    private double Share() => _dice.Chance(0.15) ? _dice.Pick(0.01, 0.001, 0.0001, 0.999) : _dice.Pick(0.2, 0.4, 0.5, 0.75);

    private void Finish()
    {
        jobs.Keys["enters"] = _entry.Text;
        if (_routes.Count > 0)
            jobs.Keys["routes"] = $"{{{_routes.Select(route => (FormattableString)$"{route.Key}: {route.Value.Text}")}}}";
        var visits = Visits();
        var unit = jobs.IsClosed ? visits.Max() : 1;
        foreach (var (index, station) in stations.Index())
            station.Flows[jobs] = jobs.Rate * visits[index] / unit;
    }

    /// <summary>The visits in a job's first few hundred steps, which is near enough to size the stations.</summary>
    private double[] Visits()
    {
        var (visits, now) = (new double[stations.Count], new double[stations.Count]);
        Move(1, _entry.Branches, now);
        for (var step = 0; step < 300; step++)
        {
            var next = new double[stations.Count];
            for (var index = 0; index < now.Length; index++)
            {
                visits[index] += now[index];
                Move(now[index], _routes.GetValueOrDefault(stations[index]).Branches ?? [], next);
            }
            now = next;
        }
        return visits;

        void Move(double share, Branch[] branches, double[] into)
        {
            foreach (var branch in branches)
                into[stations.IndexOf(branch.To)] += share * branch.Share;
        }
    }
}
