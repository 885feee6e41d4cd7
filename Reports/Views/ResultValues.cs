namespace Sojourn.Reports;

/// <summary>Values beyond a result's rows, from the solution and measurements that it carries. Null is unknown.</summary>
internal static class ResultValues
{
    extension(Row row)
    {
        /// <summary>The estimate, or else the exact value.</summary>
        public double? Value => row.Estimate ?? row.Exact;
    }

    extension(Result result)
    {
        public bool InSeconds => result.TimeUnit is not null;

        public bool IsNetwork => result.Model?.IsNetwork ?? result.Rows.DistinctBy(row => row.Station).Count() > 1;

        /// <summary>The name of the station with the highest load.</summary>
        public string? Busiest => result.Model?.Stations.MaxBy(station => result.Load(station) ?? -1)!.Name;

        /// <summary>The busiest station, if it has a load and there are others to set it against.</summary>
        public Station? Bottleneck =>
            result.Model is { Stations.Count: > 1 } model && model.Stations[model.IndexOf(result.Busiest!)] is var busiest
                && model.Stations.All(station => station.IsDelay || result.Load(station) is not null) && !busiest.IsDelay
                ? busiest
                : null;

        public double? Exact(Metric metric, string? station = null, string? jobClass = null) =>
            result.Solution?.Find(metric, station, jobClass)?.Value;

        public Row Simulated(RowKey key) => Row.For(key, result.Estimators?.Read(key), result.Confidence);

        /// <summary>The exact value, or else the estimate.</summary>
        public double? Best(Metric metric, string? station = null, string? jobClass = null) =>
            result.Exact(metric, station, jobClass) ?? result.Simulated(new(metric, station, jobClass)).Estimate;

        /// <summary>The exact load, or else the utilization; null for a pure delay.</summary>
        public double? Load(Station station) =>
            station.IsDelay ? null : result.Solution?.Load(station.Name) ?? result.Best(Metric.Utilization, station.Name);
    }
}
