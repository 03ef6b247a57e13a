// Lists the walls' volumes, and the walls that overlap. Usage: Clashes MODEL

using System;
using IfcKernel;

internal static class Clashes
{
    private static void Main(string[] arguments)
    {
        using (Model model = Model.Open(arguments[0]))
        using (ElementList walls = model.Select(new Options { Include = { "IfcWall" } }))
        using (var index = new ModelIndex(walls))
        {
            foreach (Element wall in walls)
                Console.WriteLine(FormattableString.Invariant($"{wall.Name}: {wall.Measure()?.Volume:F3} m3"));
            foreach (Clash clash in index.Clashes(tolerance: 0.005))
                Console.WriteLine($"{clash.First.Name} overlaps {clash.Second.Name}");
        }
    }
}
