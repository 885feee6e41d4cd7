using System.Runtime.ExceptionServices;

namespace Sojourn.Engine;

/// <summary>Runs independent pieces of work on several threads.</summary>
internal static class Workers
{
    /// <summary>
    /// Calls <paramref name="work"/> for each index, handing them out in order. If any fails, it throws what the
    /// lowest failing index threw, so that errors too are the same on any number of threads.
    /// </summary>
    public static void ForEach(int count, int? threads, Action<int> work)
    {
        var next = -1;
        var failures = new SortedList<int, ExceptionDispatchInfo>();
        var failed = false;
        var workers = Math.Clamp(threads ?? Environment.ProcessorCount, 1, Math.Max(1, count));
        if (workers == 1)
            Work();
        else
            Parallel.For(0, workers, _ => Work());
        if (failures.Count > 0)
            failures.Values[0].Throw();

        void Work()
        {
            while (!Volatile.Read(ref failed) && Interlocked.Increment(ref next) is var index && index < count)
            {
                try
                {
                    work(index);
                }
                catch (Exception exception)
                {
                    Volatile.Write(ref failed, true);
                    lock (failures)
                        failures.Add(index, ExceptionDispatchInfo.Capture(exception));
                }
            }
        }
    }
}
