// Uses the C# binding rightly and wrongly. Usage: BindingTest COTTAGE FOLDER

using System;
using System.IO;
using System.Linq;
using System.Threading;
using IfcKernel;

internal static class BindingTest
{
    private static void Check(bool holds, string what)
    {
        if (!holds) throw new Exception(what);
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) < 1e-6;

    private static T Throws<T>(Action action) where T : Exception
    {
        try { action(); }
        catch (T exception) { return exception; }
        throw new Exception("No " + typeof(T).Name);
    }

    private static void Geometry(Model model, ElementList all)
    {
        Element floor = all[0];
        Check(floor.Name == "Floor" && Near(floor.Measure(exact: true).Volume, 14.4), "measures");
        Mesh mesh = floor.Mesh();
        Check(mesh.Closed && mesh.Indices.Length == 36 && Near(mesh.Positions.Max(), 8), "mesh");
        Check(mesh.Buffers.Edges.Length == 24 && mesh.Buffers.Ranges.Single().Material == "Stone", "buffers");
        using (ElementList found = model.Find(floor.GlobalId), none = model.Find("none"))
            Check(found.Single().Id == floor.Id && none.Count == 0, "finding");
        int walls = 0;
        model.ForEachMesh((element, built) => walls += built.Closed ? 1 : 0, new Options { Include = { "IfcWall" } });
        Check(walls == 5, "streaming");
    }

    private static void Queries(ElementList all)
    {
        using (var index = new ModelIndex(all))
        {
            Hit hit = index.Pick(new Point(1.5, 4.3, 2), new Point(0, 0, -1));
            Check(hit.Element.Name == "Chest" && Near(hit.Point.Z, 0.8) && Near(hit.Normal.Z, 1), "picking");
            Check(index.Pick(new Point(0, 0, 99), new Point(0, 0, 1)) == null, "missing");
            Check(index.InBox(new Point(1, 1, 0.1), new Point(2, 2, 0.2)).Single() == all[0], "box");
            Check(index.Section(new Point(0, 0, 0.1), new Point(0, 0, 1)).Single().Points.Count == 4, "section");
            Check(Near(index.Distance(all[1], all[2]).Distance, 7.4), "distance");
            Check(index.Clashes(new Options { Include = { "IfcChimney" } }).Single().Second.Name == "Roof", "clashes");
        }
    }

    private static void Faults(Model model, string cottage)
    {
        Check(Throws<IfcKernelException>(() => Model.FromBytes(new byte[] { 65, 66 })).Code == "not-ifc", "code");
        Throws<ArgumentException>(() => model.Select(new Options { Deflection = -1 }));
        Throws<OperationCanceledException>(() => model.Write(Stream.Null, "stl", null, new CancellationToken(true)));
        Throws<FormatException>(() => model.ForEachMesh((element, mesh) => int.Parse(element.Name)));
        byte[] content = File.ReadAllBytes(cottage);
        using (Model cut = Model.FromBytes(content.Take(content.Length - 40).ToArray()))
            Check(cut.Diagnostics.Any(found => found.Code == "truncated-file"), "diagnostics");
    }

    private static void Main(string[] arguments)
    {
        ElementList all;
        using (Model model = Model.Open(arguments[0]))
        {
            all = model.Select();
            Geometry(model, all);
            Faults(model, arguments[0]);
            string path = Path.Combine(arguments[1], "H\u00fctte \u5c0f\u5c4b.glb");
            var memory = new MemoryStream();
            model.Write(path);
            model.Write(memory, "glb");
            Check(File.ReadAllBytes(path).SequenceEqual(memory.ToArray()), "writing");
        }
        Queries(all);
        all.Dispose();
        Throws<ObjectDisposedException>(() => all[0].Mesh());
        Console.WriteLine(Model.LibraryVersion);
    }
}
