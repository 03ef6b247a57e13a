import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAVILION = ROOT / "examples" / "models" / "pavilion.ifc"
COTTAGE = PAVILION.with_name("cottage.ifc")
README = (ROOT / "README.md").read_text()


def run(*command, cwd=None, **environment):
    done = subprocess.run(
        list(map(str, command)), cwd=cwd, env=os.environ | environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def refusal(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 2
    return done.stderr


def snippets(language):
    found = re.findall(rf"```{language}\n(.*?)```", README, re.DOTALL)
    assert found
    return found


def converts(program, folder):
    assert "21 of 21" in run(program, "convert", PAVILION, "out.stp", cwd=folder)
    assert (folder / "out.stp").read_text().count("MANIFOLD_SOLID_BREP") >= 10


def make_consumer(folder, getting):
    """The README's program and CMake lines, with `getting` in place of its find_package."""
    folder.mkdir()
    (folder / "main.cpp").write_text(snippets("cpp")[0])
    (folder / "CMakeLists.txt").write_text(snippets("cmake")[0].replace("find_package(ifckernel REQUIRED)", getting))
    (folder / "examples").symlink_to(ROOT / "examples")
    return folder


def build_and_run(consumer, build, *options):
    run("cmake", "-GNinja", "-S", consumer, "-B", build, *options)
    run("cmake", "--build", build, "--parallel", os.cpu_count())
    run(build / "walls", cwd=consumer)
    assert (consumer / "pavilion.glb").read_bytes().startswith(b"glTF")


@pytest.fixture(scope="module")
def deb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deb")
    run("cpack", "--config", ROOT / "build" / "CPackConfig.cmake", "-B", folder)
    (package,) = folder.glob("*.deb")
    run("dpkg-deb", "--extract", package, folder / "root")
    return package, folder / "root" / "usr"


def test_the_debian_package_has_a_working_program_and_names_its_dependencies(deb, tmp_path):
    package, prefix = deb
    converts(prefix / "bin" / "ifckernel", tmp_path)
    assert str(ROOT) not in run("readelf", "--dynamic", prefix / "bin" / "ifckernel")
    depends = run("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ("libocct-modeling-algorithms", "libzip", "libfmt"))
    assert "libeigen3-dev, libspdlog-dev" in run("dpkg-deb", "--field", package, "Suggests")
    assert r"\-\-deflection" in (prefix / "share/man/man1/ifckernel.1").read_text()

    def completions(*words):
        line = f"COMP_WORDS=(ifckernel {' '.join(words)}); COMP_CWORD={len(words)}; _ifckernel {prefix}/bin/ifckernel"
        return run(
            "bash", "-c", f'. {prefix}/share/bash-completion/completions/ifckernel; {line}; echo "${{COMPREPLY[*]}}"'
        ).split()

    assert completions("co") == ["convert", "compare"]
    assert completions("convert", "--defl") == ["--deflection"]


def test_the_shared_library_has_a_soname_and_hides_its_layers(deb):
    (library,) = deb[1].rglob("libifckernel.so")
    assert re.search(r"soname: \[libifckernel\.so\.\d", run("readelf", "--dynamic", library))
    exported = run("nm", "--dynamic", "--demangle", "--defined-only", library)
    assert "ifckernel::Model::open" in exported
    assert not re.search(
        r" [TW] ifckernel::(platform|isolation|schema|kernel|converters|model|exporters|jobs)::", exported
    )
    assert not re.search(r" [TW] (spdlog|Eigen)::", exported)
    assert "libTK" not in run("readelf", "--dynamic", library)
    # A name may be added to the list, and none may go.
    assert sorted(re.findall(r" T (ifckernel_\w+)", exported)) == (ROOT / "tests/api/c_symbols.txt").read_text().split()


def test_c_programs_are_plain_c99_and_clean_under_address_sanitizer(deb, tmp_path):
    (library,) = deb[1].rglob("libifckernel.so")
    flags = ["-std=c99", "-pedantic-errors", "-Wall", "-Werror", "-fsanitize=address,undefined", f"-I{deb[1]}/include"]
    for source in ("examples/quantities.c", "tests/api/c_api_test.c"):
        run("gcc", *flags, ROOT / source, library, f"-Wl,-rpath,{library.parent}", "-o", tmp_path / Path(source).stem)
    printed = run(tmp_path / "quantities", COTTAGE)
    assert "Back wall: 6.480 m3" in printed
    assert "Roof: 5.250 m high" in printed
    run(tmp_path / "c_api_test", COTTAGE, tmp_path / "out.glb")


def test_c_sharp_uses_only_types_of_net_standard_and_runs(deb, tmp_path):
    (library,) = deb[1].rglob("libifckernel.so")
    sources = sorted((deb[1] / "share/ifckernel/csharp").glob("*.cs"))
    run("mcs", "-target:library", "-langversion:7", "-warnaserror", "-noconfig", "-r:System.Core", "-r:System",
        "-out:IfcKernel.dll", *sources, cwd=tmp_path)  # fmt: skip
    # Mono's facade lists the types of .NET Standard.
    facade = run("ikdasm", "/usr/lib/mono/4.5/Facades/netstandard.dll")
    used = set(re.findall(r"\[(?:mscorlib|System[\w.]*)\]([\w.`]+)", run("ikdasm", "IfcKernel.dll", cwd=tmp_path)))
    assert used
    assert used <= set(re.findall(r"extern forwarder ([\w.`]+)", facade))
    for source in ("examples/Clashes.cs", "tests/api/BindingTest.cs"):
        run("mcs", "-r:IfcKernel.dll", f"-out:{Path(source).stem}.exe", ROOT / source, cwd=tmp_path)
    found = {"cwd": tmp_path, "LD_LIBRARY_PATH": str(library.parent), "LC_ALL": "C.UTF-8"}
    printed = run("mono", "Clashes.exe", COTTAGE, **found)
    assert "Back wall: 6.480 m3" in printed
    assert printed.count("overlaps") == 6
    assert re.fullmatch(r"\d+\.\d+\.\d+\n", run("mono", "BindingTest.exe", COTTAGE, tmp_path, **found))


def test_the_examples_build_and_only_one_links_open_cascade(deb, tmp_path):
    run("cmake", "-GNinja", "-S", ROOT / "examples", "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={deb[1]}")
    run("cmake", "--build", tmp_path, "--parallel", os.cpu_count())
    assert "Back wall: 2.4 m2" in run(tmp_path / "storey_section", PAVILION, 0.6)
    assert "12 meshes" in run(tmp_path / "viewer_buffers", PAVILION)
    assert "libTK" in run("readelf", "--dynamic", tmp_path / "storey_section")
    assert all("libTK" not in run("readelf", "--dynamic", tmp_path / name) for name in ("viewer_buffers", "quantities"))


def test_doxygen_makes_the_reference_without_warnings(tmp_path):
    run(ROOT / "scripts" / "build-reference", tmp_path)
    assert "Like Element::mesh" in re.sub("<.*?>", "", (tmp_path / "html/classifckernel_1_1Session.html").read_text())
    assert "ifckernel_index_pick" in (tmp_path / "html/ifckernel_8h.html").read_text()


def test_without_its_module_the_program_still_meshes_and_says_what_is_missing(deb, tmp_path):
    shutil.copytree(deb[1], tmp_path / "usr", symlinks=True, ignore=shutil.ignore_patterns("libifckernel-occt*"))
    program = tmp_path / "usr" / "bin" / "ifckernel"
    assert "21 of 21" in run(program, "convert", PAVILION, "out.glb", cwd=tmp_path)
    assert "libifckernel-occt" in refusal(program, "convert", PAVILION, "out.stp", cwd=tmp_path)
    next((tmp_path / "usr").rglob("ifckernel-worker")).unlink()
    assert "ifckernel-worker" in refusal(program, "convert", PAVILION, "out.glb", cwd=tmp_path)


def test_a_build_without_open_cascade_meshes_and_refuses_exact_work(tmp_path):
    clone = tmp_path / "clone"
    run("git", "clone", "--quiet", ROOT, clone)
    options = ["-DIFCKERNEL_WITH_OCCT=OFF", "-DIFCKERNEL_BUILD_TESTS=OFF"]
    run("cmake", "--preset", "default", *options, cwd=clone)
    assert not re.search("opencascade|libTK", (clone / "build" / "build.ninja").read_text())
    run("cmake", "--build", clone / "build", "--parallel", os.cpu_count())
    run("cmake", "--install", clone / "build", "--prefix", tmp_path / "prefix")
    assert not list((tmp_path / "prefix").rglob("*occt*"))

    program = tmp_path / "prefix" / "bin" / "ifckernel"
    run(program, "convert", PAVILION, "own.glb", cwd=tmp_path)
    run(ROOT / "build" / "ifckernel", "convert", PAVILION, "full.glb", cwd=tmp_path)
    assert (tmp_path / "own.glb").read_bytes() == (tmp_path / "full.glb").read_bytes()
    (tmp_path / "work").mkdir()
    for command in (
        "convert {} a.stp",
        "convert {} a.brep",
        "measure {} --exact -o a.json",
        "batch {} --to stp --out-dir a",
    ):
        words = [word.format(PAVILION) for word in command.split()]
        assert "without Open CASCADE" in refusal(program, *words, cwd=tmp_path / "work")
    assert not any((tmp_path / "work").iterdir())

    consumer = make_consumer(tmp_path / "consumer", "find_package(ifckernel REQUIRED)")
    build_and_run(consumer, tmp_path / "consumer-build", f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}")


def test_find_package_serves_consumers_without_open_cascade(deb, tmp_path):
    found = f"-DCMAKE_PREFIX_PATH={deb[1]}"
    consumer = make_consumer(tmp_path / "consumer", "find_package(ifckernel REQUIRED)")
    build_and_run(consumer, tmp_path / "meshes", found, "-DIFCKERNEL_OCCT_INCLUDE_DIR=OFF")
    assert "opencascade" not in (tmp_path / "meshes" / "build.ninja").read_text()


def test_the_manuals_programs_build_and_run_against_the_package(deb, tmp_path):
    pages = "".join(
        (ROOT / "docs" / page).read_text()
        for page in ("api.md", "isolation.md", "logging.md", "queries.md", "tutorial.md")
    )
    programs = re.findall(r"```cpp\n(.*?)```", pages, re.DOTALL)
    assert len(programs) >= 3
    lines = ["cmake_minimum_required(VERSION 3.25)", "project(manual CXX)"]
    lines += [f"find_package({package} REQUIRED)" for package in ("ifckernel", "Eigen3", "spdlog")]
    lines.append("link_libraries(ifckernel::ifckernel Eigen3::Eigen spdlog::spdlog)")
    for number, program in enumerate(programs):
        (tmp_path / f"{number}.cpp").write_text(program)
        lines.append(f"add_executable(program_{number} {number}.cpp)")
    (tmp_path / "CMakeLists.txt").write_text("\n".join(lines))
    run("cmake", "-GNinja", "-S", tmp_path, "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={deb[1]}")
    run("cmake", "--build", tmp_path / "build", "--parallel", os.cpu_count())
    for number in range(len(programs)):
        assert run(tmp_path / "build" / f"program_{number}", cwd=ROOT)


def test_fetch_content_builds_a_static_library_and_no_tests(tmp_path):
    clone = tmp_path / "ifckernel"
    commit = run("git", "rev-parse", "HEAD", cwd=ROOT).strip()
    getting = f"""include(FetchContent)
        FetchContent_Declare(ifckernel GIT_REPOSITORY file://{ROOT} GIT_TAG {commit} SOURCE_DIR {clone})
        FetchContent_MakeAvailable(ifckernel)"""
    consumer = make_consumer(tmp_path / "consumer", getting)
    run("cmake", "-GNinja", "-S", consumer, "-B", tmp_path / "fetch")

    # Built from the fetched tree's build/ with the project's own flags, every object is in the compiler's cache.
    build_and_run(
        consumer,
        clone / "build",
        f"-DFETCHCONTENT_SOURCE_DIR_IFCKERNEL={clone}",
        f"-DCMAKE_CXX_COMPILER_LAUNCHER=env;CCACHE_BASEDIR={clone};ccache",
        "-DCMAKE_CXX_FLAGS=-O2 -DNDEBUG",
        "-DIFCKERNEL_WARNINGS_AS_ERRORS=ON",
        "-DIFCKERNEL_INSTALL=ON",
    )
    assert "_tests" not in (clone / "build" / "build.ninja").read_text()

    run("cmake", "--install", clone / "build", "--prefix", tmp_path / "prefix")
    assert list((tmp_path / "prefix").rglob("libifckernel.a"))
    static = make_consumer(tmp_path / "static", "find_package(ifckernel REQUIRED)")
    build_and_run(static, tmp_path / "static-build", f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}")


def test_the_wheel_carries_its_libraries_and_works_in_a_new_environment(tmp_path):
    run(ROOT / "scripts" / "build-wheel", tmp_path)
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    run(tmp_path / "venv/bin/pip", "install", *tmp_path.glob("*.whl"))
    converts(tmp_path / "venv/bin/ifckernel", tmp_path)
    program = f"import ifckernel; assert ifckernel.open('{PAVILION}').write('a.stp').complete\n"
    program += f"assert ifckernel.convert_files('{PAVILION}', 'b.stp', isolated=True).complete\n"
    program += "print(open('/proc/self/maps').read())"
    loaded = set(
        re.findall(
            r"\S*lib(?:TK|tbb|zip|fmt|ifckernel)\S*",
            run(tmp_path / "venv/bin/python", "-c", program, cwd=tmp_path),
        )
    )
    assert loaded
    # Open CASCADE's oneTBB looks for its allocator by name, and does without it where the system has none.
    assert [path for path in loaded if not path.startswith(str(tmp_path)) and "libtbbmalloc.so" not in path] == []
    (module,) = (tmp_path / "venv").rglob("ifckernel/bin/libifckernel-occt*")
    assert not re.search(r"=> /(usr/)?lib\S*lib(TK|tbb|zip|fmt)", run("ldd", module))
    assert list((tmp_path / "venv").rglob("ifckernel/py.typed"))
    # The tests' environment has trimesh and OCP, and not the package.
    (installed,) = (tmp_path / "venv").glob("lib/*/site-packages")
    for example in ("to_trimesh.py", "to_ocp.py"):
        copy = shutil.copy(ROOT / "examples" / example, tmp_path)
        assert "Back wall: 6.480 m3" in run(sys.executable, copy, COTTAGE, cwd=tmp_path, PYTHONPATH=str(installed))


def test_the_readme_runs_as_written(tmp_path):
    clone = tmp_path / "clone"
    run("git", "clone", "--quiet", ROOT, clone)
    # scripts/test has just run. The variables let pip's build use the compiler's cache.
    commands = "".join(snippets("sh")).replace("scripts/test\n", "")
    (clone / "readme.py").write_text("".join(snippets("python")))
    cached = {
        "CXX": "c++",
        "SKBUILD_BUILD_DIR": "build-python",
        "SKBUILD_CMAKE_DEFINE": "IFCKERNEL_WARNINGS_AS_ERRORS=ON",
    }
    printed = run("bash", "-ec", commands + "python readme.py", cwd=clone, **cached)
    assert "21 of 21" in printed
    assert "Back wall" in printed
